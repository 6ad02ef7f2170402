"""Arguments and options that several commands take."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from mpgm_graphdb.cli.wiring import Group
from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME
from mpgm_graphdb.core.options.measurement import Matching, MeasureOptions
from mpgm_graphdb.core.options.reading import FolderOptions

AlignmentOption = Annotated[
    str | None,
    typer.Option(
        "--alignment", "--name", metavar="NAME", help=f"The alignment, if not {DEFAULT_NAME!r}."
    ),
]
AlignmentArgument = Annotated[
    str | None, typer.Argument(metavar="NAME", help="The alignment, as with --alignment.")
]
Proteins = Annotated[
    list[str] | None, typer.Argument(help="The genes, by symbol, id or alias, or as SPECIES:name.")
]
ChosenNetworks = Annotated[
    str | None,
    typer.Option("--networks", metavar="A,B", help="Use only these species or networks."),
]
MinConfidence = Annotated[
    float, typer.Option(help="Keep only the tuples of at least this confidence, from 0 to 1.")
]
Targets = Annotated[
    str | None, typer.Option(metavar="A,B", help="The networks or species to look in.")
]
Figure = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Draw a figure into this .svg, .pdf or .png file."),
]
Replace = Annotated[bool, typer.Option("--replace", help="Replace an alignment of that name.")]


def option(panel: str, help: str, *names: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, rich_help_panel=panel)


NodeLabel = Annotated[
    str | None,
    option("Your graph", "The label of the proteins' nodes in your own graph.", "--label"),
]
NodeProperty = Annotated[
    str | None,
    option("Your graph", "The property of your nodes that holds a protein's id.", "--property"),
]


def one_name(argument: str | None, alignment: str | None) -> str | None:
    if None not in (argument, alignment) and argument != alignment:
        raise UsageError(f"Two alignments are named, {argument!r} and {alignment!r}. Name one.")
    return alignment if argument is None else argument


def _alignment(name: AlignmentArgument = None, alignment: AlignmentOption = None) -> str:
    return DEFAULT_NAME if (chosen := one_name(name, alignment)) is None else chosen


AlignmentName = Annotated[str, Group(_alignment)]


@dataclass(frozen=True)
class _ProteinList:
    """The options that name a list of genes, under the names that the API has for them."""

    file: Annotated[
        Path | None,
        option(
            "Proteins",
            "Read the genes from a list with one on each line, or a spreadsheet.",
            metavar="FILE",
        ),
    ] = None
    column: Annotated[
        str | None,
        option(
            "Proteins",
            "The column of --file that has the genes, by name or number.",
            metavar="COLUMN",
        ),
    ] = None
    networks: Annotated[
        str | None,
        option(
            "Proteins",
            "The species or networks that your genes are of.",
            "--from",
            "--network",
            metavar="A,B",
        ),
    ] = None


ProteinList = Annotated[_ProteinList, Group(_ProteinList)]
NamedProteins = Annotated[
    list[str] | None,
    option("Proteins", "Only this protein. Repeat it, or write a,b.", "--protein", metavar="NAME"),
]


FolderArguments = Annotated[FolderOptions, Group(FolderOptions)]
MatchingArguments = Annotated[Matching, Group(Matching)]
MeasureArguments = Annotated[MeasureOptions, Group(MeasureOptions.parse)]
TermArguments = Annotated[MeasureOptions, Group(MeasureOptions.parse, "evidence aspect part_of")]
