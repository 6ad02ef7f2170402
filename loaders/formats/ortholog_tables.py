"""Tables of orthologs, read by the names of their columns.

| Format | Its header has |
| --- | --- |
| `alliance` | `Gene1ID`, `Gene1Symbol`, `Gene1SpeciesTaxonID`, and the same for `Gene2` |
| `hcop` | `human_entrez_gene`, and the same for another species or for `ortholog_species` |
| `biomart` | `Gene stable ID` or `Gene name`, and the same behind the names of other species |
| `orthofinder` | `Orthogroup`, and then lists of genes under the names of their species |
| `table` | `netA`, `accA`, `netB`, `accB`, or just two ids; perhaps with `support` |
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

from mpgm_graphdb.loaders.tables import Gene, Given, Ortholog, Table
from mpgm_graphdb.loaders.tables.header import words
from mpgm_graphdb.loaders.tables.layout import first_rows

_USUAL_SUPPORT = 3
_NO_NAME = frozenset(["", "-", "NA", "#N/A"])
# How BioMart names the columns on its website and in R. Another species' have its name in front.
_MART_IDS = (
    *("genestableid", "proteinstableid", "proteinortranscriptstableid", "ensemblgeneid"),
    *("queryproteinortranscriptid", "ensemblpeptideid", "homologensemblgene"),
    *("homologensemblpeptide", "ncbigeneformerlyentrezgeneid", "uniprotswissprotid"),
)
_MART_SYMBOLS = ("genename", "externalgenename", "hgncsymbol", "homologassociatedgenename")


@dataclass(frozen=True)
class _Side:
    """The columns about one gene of a row. Its species is the content of a column, or a name."""

    species: int | str
    ids: list[int]
    symbol: int | None = None

    def of(self, cells: list[str]) -> tuple[str, str, str]:
        species = self.species if isinstance(self.species, str) else cells[self.species]
        ids = "\t".join(cells[column] for column in self.ids if cells[column] not in _NO_NAME)
        symbol = "" if self.symbol is None else cells[self.symbol]
        return species, ids, "" if symbol in _NO_NAME else symbol


def is_alliance(given: Given) -> bool:
    return bool(_header(given, "gene1id", "gene1symbol"))


def is_hcop(given: Given) -> bool:
    return bool(_header(given, "humanentrezgene", "humanensemblgene"))


def is_orthofinder(given: Given) -> bool:
    return bool(_header(given, "orthogroup"))


def is_biomart(given: Given) -> bool:
    return len(_mart_species(_header(given, *_MART_IDS, *_MART_SYMBOLS))) > 1


def read_alliance(given: Given) -> Iterator[Ortholog]:
    table = _table(given, "gene1id", "gene1symbol")
    sides = [
        _Side(
            _first(table, f"gene{n}speciestaxonid", f"gene{n}speciesname", otherwise=f"gene {n}"),
            _all(table, f"gene{n}id"),
            table.named(f"gene{n}symbol"),
        )
        for n in (1, 2)
    ]
    return _pairs(given, table, sides, table.named("algorithmsmatch"), 1)


def read_hcop(given: Given) -> Iterator[Ortholog]:
    table = _table(given, "humanentrezgene", "humanensemblgene")
    named = (
        re.fullmatch("(.+)[ _](entrez|ensembl)[ _]gene", cell.lower())
        for cell in table.header or []
    )
    sides = []
    for species in dict.fromkeys(found[1] for found in named if found):
        species_key = _key(species)
        ids = [
            f"{species_key}entrezgene",
            f"{species_key}ensemblgene",
            f"{species_key}dbid",
            *["hgncid"] * (species_key == "human"),
        ]
        place = _first(table, species_key, otherwise=species)
        sides.append(_Side(place, _all(table, *ids), table.named(f"{species_key}symbol")))
    return _pairs(given, table, sides, table.named("support"), _USUAL_SUPPORT)


def read_biomart(given: Given) -> Iterator[Ortholog]:
    """Yield the orthologs of a table from BioMart, whose columns of paralogs are passed over."""
    table = _table(given, *_MART_IDS, *_MART_SYMBOLS)
    sides = [
        _Side(
            species or "the query",
            _all(table, *(species + name for name in _MART_IDS)),
            table.named(*(species + name for name in _MART_SYMBOLS)),
        )
        for species in _mart_species(list(map(_key, table.header or [])))
    ]
    return _pairs(given, table, sides, None, 1)


def read_orthofinder(given: Given) -> Iterator[Ortholog]:
    """Yield the orthologs of `A__v__B.tsv`, of a table of one species, or of the orthogroups."""
    table = _table(given, "orthogroup")
    header, named_in = table.header or [], table.named("species")
    taken = table.named("orthogroup"), named_in
    columns = [column for column, name in enumerate(header) if name and column not in taken]
    if len(columns) < 2:
        raise given.error("its header does not name two species")
    if len(columns) > 2:
        given.account.warn("These are orthogroups, so some of their couples are paralogs.")
    for line, cells in table.rows():
        species = {column: header[column] for column in columns}
        if named_in is not None:
            species[columns[-1]] = cells[named_in]
        genes = [
            [(species[column], gene, "") for gene in re.findall(r"[^,\s]+", cells[column])]
            for column in columns
        ]
        couples = [couple for two in combinations(genes, 2) for couple in product(*two)]
        if not couples:
            given.account.leave_out("no ortholog", line)
        yield from (Ortholog(line, *left, *right) for left, right in couples)


def read_table(given: Given) -> Iterator[Ortholog]:
    table = _table(given, "acca") if _header(given, "acca") else given.table()
    named_columns = [(table.named(f"net{end}"), table.named(f"acc{end}")) for end in "ab"]
    sides = [_Side(net, [acc]) for net, acc in named_columns if net is not None and acc is not None]
    if len(sides) < 2 or given.options.id_columns:
        table.note_id_columns(ids := table.id_columns())
        sides = [_Side("", [column], column) for column in ids]
    return _pairs(given, table, sides, table.named("support"), _USUAL_SUPPORT)


def read_genes(given: Given) -> Iterator[Gene]:
    """Yield the genes that a truth covers, from one id on each line or from named columns."""
    table = _table(given, "accession", "id")
    place = _first(table, "net", "network", otherwise="")
    side = _Side(place, _all(table, "accession", "id")[:1] or [0])
    return (Gene(line, *side.of(cells)[:2]) for line, cells in table.rows() if side.of(cells)[1])


def _pairs(
    given: Given, table: Table, sides: list[_Side], support: int | None, usual: int
) -> Iterator[Ortholog]:
    """Yield the gene of each row's first side with that of each other side."""
    if len(sides) < 2 or not all(side.ids or side.symbol is not None for side in sides):
        raise given.error("its header does not name the genes of two species")
    if support is None and given.options.min_support:
        raise given.error("--min-support needs a column `support`")
    least = given.options.min_support or usual
    for line, cells in table.rows():
        left, *others = (side.of(cells) for side in sides)
        is_supported = support is None or _count(cells[support]) >= least
        for right in others:
            if any(left[1:]) or any(right[1:]):
                yield Ortholog(line, *left, *right, is_supported)
            else:
                given.account.leave_out("no gene", line)


def _count(support: str) -> float:
    """Return how many methods support a couple, from a number or from their names."""
    if support.replace(".", "", 1).isdigit():
        return float(support)
    return len(set(re.split(r"\s*[,|;]\s*", support)) - _NO_NAME)


def _key(cell: str) -> str:
    return "".join(words(cell.lower()))


def _header(given: Given, *keys: str) -> list[str]:
    """Return the first row that has one of these columns, as keys, or nothing if there is none."""
    rows = [getattr(given.file, "header", None) or [], *first_rows(given.file, 30)]
    keyed = (list(map(_key, cells)) for cells in rows)
    return next((row for row in keyed if not set(keys).isdisjoint(row)), [])


def _table(given: Given, *keys: str) -> Table:
    return given.table(is_header=lambda cells: not {*keys}.isdisjoint(map(_key, cells)))


def _mart_species(header: list[str]) -> list[str]:
    """Return the prefix of each species' columns, first the query's own, which is empty."""
    endings = "|".join((*_MART_IDS, *_MART_SYMBOLS))
    found = (re.fullmatch(f"(.*?)(?:{endings})", key) for key in header if "paralog" not in key)
    return sorted({match[1] for match in found if match}, key=lambda text: (bool(text), text))


def _all(table: Table, *keys: str) -> list[int]:
    return [column for key in keys if (column := table.named(key)) is not None]


def _first(table: Table, *keys: str, otherwise: str) -> int | str:
    column = table.named(*keys)
    return otherwise if column is None else column
