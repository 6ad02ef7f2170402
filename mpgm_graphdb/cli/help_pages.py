"""The pages of `--help`: the commands in groups by task, and the options' values in plain words."""

from functools import partial
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup

TASKS = {
    "Start here": "run counterparts families enrich show",
    "More answers": "history interactions complex modules predict",
    "Take the answers along": "report export query link",
    "Inputs": "fetch load similarity status delete",
    "Alignments of the networks": "align refine evaluate compare analyse percolate simulate",
    "The database": "db",
}
_TASK_OF = {command: task for task, commands in TASKS.items() for command in commands.split()}
_PLAIN_TYPES = {"bool": "", "int": "NUMBER", "float": "NUMBER", "str": "TEXT", "path": "PATH"}


class PlainCommand(TyperCommand):
    """A command whose help names no types of Python."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _with_plain_types(super().get_params(ctx))


class PlainGroup(TyperGroup):
    """A group of commands whose help names no types of Python."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _with_plain_types(super().get_params(ctx))


class GroupedByTask(PlainGroup):
    """The top command, which lists its commands under the headings of `TASKS`."""

    def list_commands(self, ctx: Any) -> list[str]:
        return list(_TASK_OF)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        command: Any = super().get_command(ctx, cmd_name)
        if command:
            command.rich_help_panel = _TASK_OF[cmd_name]
        return command


def _with_plain_types(parameters: list[Any]) -> list[Any]:
    """Give each parameter another method to show its type, since Typer has no setting for it."""
    for parameter in parameters:
        parameter.display_type_rich = partial(_plain_type, parameter)
    return parameters


def _plain_type(parameter: Any, ctx: Any) -> str:
    if isinstance(parameter, TyperArgument):
        return ""
    shown: str = type(parameter).display_type_rich(parameter, ctx).strip("<>")
    return _PLAIN_TYPES.get(shown.lower() if not parameter.metavar else "", shown)
