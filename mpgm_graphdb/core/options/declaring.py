"""An option is declared once, as a parameter annotated with `Option`.

The command line makes its flag from that, `mpgm.toml` its key, and Python its keyword.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from mpgm_graphdb.core.errors import UsageError

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Option:
    """The help and the flags of one option."""

    help: str
    flags: tuple[str, ...] = ()
    """The flags on the command line, where they do not follow from the parameter's name."""
    metavar: str | None = None
    choices: type | None = None
    panel: str | None = None
    """The heading that it stands under in `--help`."""


def take(build: Callable[..., _Value], keywords: dict[str, Any]) -> _Value:
    """Build a value from the keywords that it declares, and remove those from `keywords`."""
    declared = inspect.signature(build).parameters
    return build(**{name: keywords.pop(name) for name in list(keywords) if name in declared})


def chosen(
    build: Callable[..., _Value], options: _Value | None, keywords: Mapping[str, Any]
) -> _Value:
    """Return the options that a caller gave: as one value, or else as the keywords of `build`."""
    if options is not None and keywords:
        raise UsageError("Give either `options` or the keywords that it stands for.")
    return build(**keywords) if options is None else options
