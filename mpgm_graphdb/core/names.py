"""What a network or an alignment may be called, and lists of names."""

import re
from collections.abc import Iterable

from mpgm_graphdb.core.errors import UsageError

_LONGEST = 100
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def check_name(kind: str, name: str) -> str:
    """Return the name, and refuse one with a separator of lists, of `NETWORK:id` or of paths."""
    if not (
        0 < len(name) <= _LONGEST
        and name.isprintable()
        and name == name.strip()
        and not set(name) & set(",:/\\")
    ):
        raise UsageError(
            f"{name!r} cannot name {kind}. Use 1 to {_LONGEST} characters, with no comma, colon "
            "or slash, and no space at either end."
        )
    return name


def split_names(names: str | Iterable[str]) -> tuple[str, ...]:
    """Accept `"a,b"` or `["a", "b"]`."""
    listed = tuple(name.strip() for name in (names.split(",") if isinstance(names, str) else names))
    if not listed or not all(listed):
        raise UsageError(f"{names!r} has an empty name. Write names between commas, like a,b.")
    if len(set(listed)) < len(listed):
        raise UsageError(f"{','.join(listed)} gives a name twice. Give each once.")
    return listed


def listed(names: str | Iterable[str] | None) -> tuple[str, ...] | None:
    """Return the names as `split_names` does, or None for None."""
    return None if names is None else split_names(names)


def examples(values: Iterable[object], most: int = 5) -> str:
    """Return a few of the values as text, for a message."""
    listed = [str(value) for value in values]
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def shown(text: str) -> str:
    """Write out the text's control characters, so that no terminal obeys them."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)
