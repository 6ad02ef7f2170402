"""From declared options to Typer's flags, and from those back to the values that the API takes."""

import functools
import inspect
import os
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, is_dataclass
from inspect import Parameter
from pathlib import Path
from types import NoneType
from typing import Annotated, Any, Self, get_args

import typer

from mpgm_graphdb.cli.help_pages import PlainCommand, PlainGroup
from mpgm_graphdb.core.options.declaring import Option

_METAVARS = {int: "NUMBER", float: "NUMBER", str: "TEXT"}


@dataclass(frozen=True)
class Group:
    """The mark of a parameter whose value `build` makes from options of its own.

    If `build` returns a context manager, the command runs inside it.
    """

    build: Callable[..., Any]
    only: str = ""
    """The names of the options to offer, if not all."""


def spread(command: Callable[..., Any], only: str = "") -> Callable[..., Any]:
    """Show Typer the options of each `Annotated[T, Group(build)]` in that parameter's place."""
    flags: list[Parameter] = []
    builders: dict[str, Callable[..., Any]] = {}
    for name, parameter in inspect.signature(command).parameters.items():
        if only and name not in only.split():
            continue
        if group := _group_of(parameter):
            builders[name] = spread(group.build, group.only)
        else:
            flags.append(_as_flag(parameter))
    shared = {name: inspect.signature(build).parameters for name, build in builders.items()}

    @functools.wraps(command, updated=())
    def run(**values: Any) -> Any:
        with ExitStack() as stack:
            for name, build in builders.items():
                built = build(**{key: values.pop(key) for key in shared[name]})
                is_context = isinstance(built, AbstractContextManager)
                values[name] = stack.enter_context(built) if is_context else built
            return command(**values)

    parameters = [*flags, *(p for group in shared.values() for p in group.values())]
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in parameters]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {p.name: p.annotation for p in parameters}
    return run


def _group_of(parameter: Parameter) -> Group | None:
    """Return the group of options that a parameter stands for, if it has one.

    An optional value of options, such as Spark's, is None unless one of those is changed.
    """
    kind, mark, *_ = [*get_args(parameter.annotation), None, None]
    if not (mark is NoneType and isinstance(kind, type) and is_dataclass(kind)):
        return mark if isinstance(mark, Group) else None

    @functools.wraps(kind, updated=())
    def if_changed(**values: Any) -> Any:
        return None if (built := kind(**values)) == kind() else built

    return Group(if_changed)


def _as_flag(parameter: Parameter) -> Parameter:
    """Make a flag of an option. The command line takes one of the types that Python may give it."""
    declared, option, *_ = [*get_args(parameter.annotation), None, None]
    if not isinstance(option, Option):
        return parameter
    kinds = get_args(declared) or [declared]
    kind = next(type_ for type_ in (os.PathLike[str], str, bool, float, int) if type_ in kinds)
    kind = option.choices or (Path if kind == os.PathLike[str] else kind)
    names = option.flags or (f"--{parameter.name.replace('_', '-')}",)
    flag = typer.Option(
        *names,
        help=option.help,
        metavar=option.metavar or _METAVARS.get(kind),
        rich_help_panel=option.panel,
    )
    return parameter.replace(annotation=Annotated[kind | None, flag])


class Commands(typer.Typer):
    @classmethod
    def group(cls, name: str, help: str) -> Self:
        return cls(name=name, help=help, no_args_is_help=True, cls=PlainGroup)

    def add(self, command: Callable[..., None]) -> None:
        """Register a command whose groups of options are spread out. This is a decorator."""
        self.command(cls=PlainCommand)(spread(command))
