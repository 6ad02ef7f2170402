"""Every format that can be loaded. To add one, write its module and list it here.

A format's `read` yields the rows of its kind (see `tables/rows.py`), and tells the account about
those that it leaves out. It needs no database. The first format that recognises a file reads it.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats import (
    biogrid,
    cytoscape_edges,
    edge_list,
    gaf,
    gene2go,
    gmt,
    go_list,
    gpad,
    graphml,
    groups,
    id_pairs,
    idmapping,
    leda,
    mitab,
    obo,
    obograph,
    ortholog_tables,
    orthomcl,
    score_table,
    sif,
    string_aliases,
    string_links,
    string_tree,
)
from mpgm_graphdb.loaders.tables import Account, Given
from mpgm_graphdb.loaders.tables.input_frame import Input
from mpgm_graphdb.loaders.text.input_file import InputFile


@dataclass(frozen=True)
class Format:
    """A format of files, with the functions that recognise it and read it."""

    name: str
    read: Callable[[Any], Iterable[Any]]
    recognises: Callable[[Any], bool] | None = None
    """This is None for a plain table, which takes any file that no other format claims."""
    is_table: bool = True
    """Whether the format is a table, which may also come as a frame."""


FORMATS: dict[str, tuple[Format, ...]] = {
    "network": (
        Format("graphml", graphml.read, graphml.recognises, is_table=False),
        Format("leda", leda.read, leda.recognises, is_table=False),
        Format("mitab", mitab.read, mitab.recognises),
        Format("biogrid", biogrid.read, biogrid.recognises),
        Format("cytoscape", cytoscape_edges.read, cytoscape_edges.recognises),
        Format("sif", sif.read, sif.recognises),
        Format("string", string_links.read, string_links.recognises),
        Format("edges", edge_list.read),
    ),
    "mapping": (
        Format("idmapping", idmapping.read, idmapping.recognises),
        Format("string-aliases", string_aliases.read, string_aliases.recognises),
        Format("table", id_pairs.read),
    ),
    "scores": (
        Format("blast", score_table.read, score_table.is_blast),
        Format("table", score_table.read),
    ),
    "ontology": (
        Format("obograph", obograph.read, obograph.recognises, is_table=False),
        Format("obo", obo.read, obo.recognises, is_table=False),
    ),
    "constraints": (
        Format("obograph", obograph.read, obograph.recognises, is_table=False),
        Format("obo", obo.read, obo.recognises, is_table=False),
        Format("string-tree", string_tree.read, string_tree.recognises, is_table=False),
    ),
    "annotations": (
        Format("gmt", gmt.read, gmt.recognises, is_table=False),
        Format("gaf", gaf.read, gaf.recognises),
        Format("gpad", gpad.read, gpad.recognises),
        Format("gene2go", gene2go.read, gene2go.recognises),
        Format("list", go_list.read, go_list.recognises),
    ),
    "truth": (
        Format("orthomcl", orthomcl.read, orthomcl.recognises, is_table=False),
        Format("table", groups.read),
    ),
    "orthologs": (
        Format("alliance", ortholog_tables.read_alliance, ortholog_tables.is_alliance),
        Format("hcop", ortholog_tables.read_hcop, ortholog_tables.is_hcop),
        Format("biomart", ortholog_tables.read_biomart, ortholog_tables.is_biomart),
        Format("orthofinder", ortholog_tables.read_orthofinder, ortholog_tables.is_orthofinder),
        Format("table", ortholog_tables.read_table),
    ),
    "genes": (Format("table", ortholog_tables.read_genes),),
}


def choose_format(kind: str, given: Given) -> Format:
    """Return the format that the options name, or else the first that recognises the file."""
    file, options = given.file, given.options
    formats = [f for f in FORMATS[kind] if f.is_table or isinstance(file, InputFile)]
    names = ", ".join(format.name for format in formats)
    _ = file.start  # Refuses empty files, web pages and the like, whatever the format.
    if options.format:
        for format in formats:
            if format.name == options.format.lower():
                return format
        raise UsageError(f"{options.format!r} is no format of {kind}. Choose from {names}.")
    for format in formats:
        if format.recognises is None or format.recognises(given):
            return format
    lack = ". Its first lines hold no GO id, like GO:0008150" if kind == "annotations" else ""
    raise given.error(f"this is in none of the formats of {kind}: {names}{lack}")


def read_rows(kind: str, file: Input, options: ReadOptions, account: Account) -> Iterable[Any]:
    format = choose_format(kind, given := Given(file, options, account))
    account.format = format.name
    if (options.direct_evidence or options.all_evidence) and format.name != "string":
        flag = "--direct-evidence" if options.direct_evidence else "--all-evidence"
        account.warn(f"{flag} is for STRING's files, so it changes nothing in this one.")
    return format.read(given)
