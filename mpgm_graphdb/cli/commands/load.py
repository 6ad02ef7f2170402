"""`mpgm load`."""

from pathlib import Path
from typing import Annotated

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import (
    ChosenNetworks,
    FolderArguments,
    NodeLabel,
    NodeProperty,
    Replace,
    option,
)
from mpgm_graphdb.cli.session import OpenSession, Session
from mpgm_graphdb.cli.views import show_alignment
from mpgm_graphdb.cli.wiring import Commands, Group
from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.reading import ReadOptions

app = Commands.group(
    "load", "Load networks, scores, sequences, GO, other ids, a truth or alignments."
)

_FILE = "format member"
_TABLE = f"{_FILE} header id_columns skip_incomplete"
_NUMBERS = f"{_TABLE} score_column decimal"
_FILTERS = "taxon min_confidence interactions direct_evidence all_evidence"

File = Annotated[Path, typer.Argument(help="The file to load, which may be compressed.")]
OneNetwork = Annotated[str | None, typer.Option(help="Load the file only for this network.")]
FileOptions = Annotated[ReadOptions, Group(ReadOptions, _FILE)]
OptionsWithTaxon = Annotated[ReadOptions, Group(ReadOptions, f"{_TABLE} taxon")]


def _loader(session: Session) -> "mpgm_graphdb.MPGM":
    session.terminal.account = "result"
    return session.mpgm


@app.add
def folder(
    session: OpenSession,
    folder: Annotated[
        Path, typer.Argument(help="The folder of inputs, which is searched at any depth.")
    ],
    loading: FolderArguments,
    networks: ChosenNetworks = None,
) -> None:
    """Load all that a folder holds.

    Example: mpgm load folder species
    """
    reports = _loader(session).load_folder(folder, networks=networks, options=loading)
    session.terminal.result([report.to_dict() for report in reports])


@app.add
def network(
    session: OpenSession,
    name: Annotated[str, typer.Argument(help="The name of the network, such as human.")],
    options: Annotated[ReadOptions, Group(ReadOptions, f"{_NUMBERS} {_FILTERS}")],
    file: Annotated[
        Path | None, typer.Argument(help="The file to load, which may be compressed.")
    ] = None,
    label: NodeLabel = None,
    property: NodeProperty = None,
    relationship: Annotated[
        str | None, option("Your graph", "The type of the interactions in your own graph.")
    ] = None,
) -> None:
    """Load one network from a file or from your own graph, in place of any of that name.

    Example: mpgm load network human human.tsv
    """
    if file and (label, property, relationship) == (None, None, None):
        report = _loader(session).load_network(name, file, options=options)
    elif not file and label and property and relationship and options == ReadOptions():
        report = _loader(session).load_network_from_graph(
            name, label=label, property=property, relationship=relationship
        )
    else:
        raise UsageError(
            "Give either a FILE with its options, or all of --label, --property and --relationship."
        )
    session.terminal.result(report.to_dict())


@app.add
def scores(
    session: OpenSession,
    file: File,
    options: Annotated[ReadOptions, Group(ReadOptions, f"{_NUMBERS} evalues")],
    networks: Annotated[
        str | None,
        typer.Option(metavar="A,B", help="The two networks whose ids stand in columns 1 and 2."),
    ] = None,
) -> None:
    """Load bit scores.

    Example: mpgm load scores hits.blast --networks human,yeast
    """
    report = _loader(session).load_scores(file, networks=networks, options=options)
    session.terminal.result(report.to_dict())


@app.add
def ontology(session: OpenSession, file: File, reading: FileOptions) -> None:
    """Load the Gene Ontology, in place of any earlier release.

    Example: mpgm load ontology go.obo
    """
    report = _loader(session).load_ontology(file, options=reading)
    session.terminal.result(report.to_dict())


@app.add
def constraints(session: OpenSession, file: File, reading: FileOptions) -> None:
    """Load GO's taxon constraints or a taxonomy, which rule out predicted functions.

    Example: mpgm load constraints taxon-constraints.obo
    """
    report = _loader(session).load_constraints(file, options=reading)
    session.terminal.result(report.to_dict())


@app.add
def tree(session: OpenSession, file: File) -> None:
    """Load your own rooted tree of the species, in Newick.

    Example: mpgm load tree species.nwk
    """
    session.terminal.result(_loader(session).load_tree(file).to_dict())


@app.add
def annotations(
    session: OpenSession,
    file: File,
    options: OptionsWithTaxon,
    network: OneNetwork = None,
) -> None:
    """Load GO annotations.

    Example: mpgm load annotations human.gaf
    """
    report = _loader(session).load_annotations(file, network=network, options=options)
    session.terminal.result(report.to_dict())


@app.add
def mapping(
    session: OpenSession,
    file: File,
    options: OptionsWithTaxon,
    network: OneNetwork = None,
) -> None:
    """Load other ids of the proteins, by which scores and annotations are joined.

    Example: mpgm load mapping idmapping.tsv
    """
    report = _loader(session).load_mapping(file, network=network, options=options)
    session.terminal.result(report.to_dict())


@app.add
def truth(
    session: OpenSession,
    file: File,
    table: Annotated[ReadOptions, Group(ReadOptions, _TABLE)],
    network: Annotated[str, typer.Option(help="The network that the file's proteins are of.")],
) -> None:
    """Load the true groups of a network's proteins.

    Example: mpgm load truth groups.txt --network human
    """
    report = _loader(session).load_truth(file, network=network, options=table)
    session.terminal.result(report.to_dict())


@app.add
def alignment(
    session: OpenSession,
    file: File,
    name: Annotated[
        str, typer.Option("--alignment", "--name", help="The name to give the alignment.")
    ],
    networks: Annotated[
        str | None,
        typer.Option(metavar="A,B", help="The network of each column, if the file has no header."),
    ] = None,
    replace: Replace = False,
) -> None:
    """Load another tool's alignment, to evaluate, compare or refine it.

    Example: mpgm load alignment other.tsv --alignment other
    """
    made = session.mpgm.load_alignment(file, name, networks=networks, replace=replace)
    show_alignment(session.terminal, made)


@app.add
def sequences(
    session: OpenSession,
    file: File,
    reading: FileOptions,
    network: Annotated[
        str, typer.Option(help="The name of the species, which need not have a network.")
    ],
) -> None:
    """Load a proteome from FASTA. It is compared with the others where scores are missing.

    Example: mpgm load sequences crab.faa --network crab
    """
    report = _loader(session).load_sequences(file, network=network, options=reading)
    session.terminal.result(report.to_dict())


@app.add
def orthologs(
    session: OpenSession,
    file: Annotated[
        Path,
        typer.Argument(
            help="A table of orthologs from HCOP, the Alliance, BioMart or OrthoFinder."
        ),
    ],
    options: Annotated[ReadOptions, Group(ReadOptions, f"{_TABLE} min_support")],
    networks: Annotated[
        str | None,
        typer.Option(metavar="A,B", help="The networks of the table's first and second species."),
    ] = None,
    genes: Annotated[
        Path | None, typer.Option(metavar="FILE", help="All genes that the table covers.")
    ] = None,
) -> None:
    """Load true couples, which `evaluate` and `compare` then judge alignments by.

    Example: mpgm load orthologs pairs.tsv --networks human,yeast
    """
    report = _loader(session).load_orthologs(file, networks=networks, genes=genes, options=options)
    session.terminal.result(report.to_dict())
