"""Which of a folder's tables are networks.

Any table of two columns could be read as an edge list, so something more must show that it is one.
"""

from collections.abc import Collection, Mapping
from pathlib import Path

from mpgm_graphdb.core import InputError, spellings
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.folders.file_names import (
    NETWORK,
    TABLE,
    ending_of,
    kind_said_by,
    pair_of,
    stem_of,
)
from mpgm_graphdb.loaders.formats import choose_format, edge_list, score_table
from mpgm_graphdb.loaders.proteomes.headers import ids_in
from mpgm_graphdb.loaders.proteomes.reading import read_proteome
from mpgm_graphdb.loaders.tables import Account, Given, NotATableError, Table
from mpgm_graphdb.loaders.tables.header import paired_columns
from mpgm_graphdb.loaders.tables.partners import are_of_one_kind, share_ids
from mpgm_graphdb.loaders.text.archives import SeveralFilesError
from mpgm_graphdb.loaders.text.input_file import EmptyFileError, InputFile

_NOTHING_SHOWS = "nothing shows that this table is a network"


def find_networks(
    files: list[Path], proteomes: Mapping[str, Path], species: Collection[str]
) -> tuple[list[Path], dict[Path, str]]:
    """Return the networks among the files, and for each other table why it is none.

    `proteomes` has the FASTA files by their names, and `species` all species that have one.
    """
    named = [f for f in files if ending_of(f) in NETWORK + TABLE and not kind_said_by(f)]
    candidates = {*map(stem_of, named), *species}
    scored = {name for file in files for name in pair_of(stem_of(file), candidates) or ()}
    has_scores = any(kind_said_by(file) == "scores" for file in files)
    files = [f for f in named if ending_of(f) in NETWORK or not pair_of(stem_of(f), candidates)]
    doubted = [file for file in files if ending_of(file) in TABLE and stem_of(file) not in scored]

    def doubts_if(is_expected: bool) -> dict[Path, str]:
        found = {file: _doubt(file, proteomes.get(stem_of(file)), is_expected) for file in doubted}
        return {file: doubt for file, doubt in found.items() if doubt}

    doubts = doubts_if(has_scores)
    if not species and len(doubts) == len(files):
        doubts = doubts_if(True)
    return [file for file in files if file not in doubts], doubts


def _doubt(file: Path, proteome: Path | None, is_expected: bool) -> str | None:
    """Return why the table is no network. If it is meant as one, its faults are errors later.

    A network `is_expected` where the folder has scores for any networks, or nothing else to load.
    """
    given = Given(InputFile(file), ReadOptions(), Account(str(file)))
    try:
        if choose_format("network", given).name != "edges":
            return None
        table = given.table()
        if score_table.is_blast(given):
            return "these are the hits of a search, and its name is not A-B"
        ids = edge_list.columns(table, given.options)
    except SeveralFilesError:
        return "an archive of several files, which must be unpacked"
    except (NotATableError, EmptyFileError) as error:
        return error.cause.partition(". ")[0]
    except InputError:
        return None if _may_be_a_faulty_network(given) else _NOTHING_SHOWS
    if share_ids(table, *ids):
        return None
    if proteome and _links_genes(table, ids, proteome):
        return None
    is_named_so = bool(paired_columns(table.header or []))
    return None if is_named_so or (is_expected and are_of_one_kind(table, *ids)) else _NOTHING_SHOWS


def _may_be_a_faulty_network(given: Given) -> bool:
    """Tell whether a table that cannot be read as a network may be meant as one.

    A file that cannot be read at all may be anything, so it is not passed over.
    """
    try:
        table = given.table()
    except InputError:
        return True
    return any(share_ids(table, 0, column) for column in range(1, table.width))


def _links_genes(table: Table, ids: tuple[int, int], proteome: Path) -> bool:
    """Tell whether most rows name two different genes of the proteome, as baits and preys do."""
    gene_of = {
        form: number
        for number, gene in enumerate(read_proteome(InputFile(proteome)).genes)
        for name in [*gene.ids, gene.symbol, *(i for r in gene.records for i in ids_in(r.header))]
        for form in (spellings(name) if name else [])
    }
    pairs = [{gene_of.get(row[column]) for column in ids} - {None} for row in table.sample]
    return 2 * sum(len(pair) == 2 for pair in pairs) > len(pairs)
