"""Any other table of GO terms: a protein and one or more terms on each row.

Its columns are found by the header's names. Without those, they are taken by their content only
where one reading is possible.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from mpgm_graphdb.core import InputError, curie, examples, is_accession
from mpgm_graphdb.loaders.formats.common import GO_ID, NO_EVIDENCE, is_negated, taxon_in
from mpgm_graphdb.loaders.formats.evidence_codes import evidence_code
from mpgm_graphdb.loaders.tables import Annotation, Given, Table
from mpgm_graphdb.loaders.tables.header import words
from mpgm_graphdb.loaders.tables.layout import first_rows
from mpgm_graphdb.loaders.tables.numbers import are_row_numbers, is_missing, is_number

_TERMS = re.compile(r"GO:[0-9]+")
_NOT = re.compile(r"(?:^|\|)NOT(?:$|[|,_]| [a-z]+_)|^[Nn]ot(?:$|\|)")

_PROTEIN_NAMES = (
    "query",
    "queryname",
    "queryid",
    "qseqid",
    "seqname",
    "geneproductid",
    "dbobjectid",
    "bioentity",
)
_TERM_NAMES = ("goid", "goids", "gotermid", "goterm", "goterms", "gos", "annotationclass", "termid")
_SYMBOL_NAMES = ("symbol", "dbobjectsymbol", "bioentitylabel", "genesymbol")
_TAXON_NAMES = ("taxon", "taxonid", "taxid")
_OF_ANOTHER = frozenset(
    """ancestor ancestors closure evidence extension extensions from hit homolog ortholog parent
    parents seed slim sseqid subject target with""".split()  # noqa: SIM905
)
"""Words in the name of a column that is about something else than the row's own protein or term."""
_OF_TERMS = frozenset(["go", "ontology", "process", "function", "component", "bp", "mf", "cc"])


def _is_data(cells: list[str]) -> bool:
    """Tell whether a row has a term, or is that of a protein with none."""
    if len(cells) < 2:
        return False
    has_values = any(cell == "-" or is_number(cell) for cell in cells[1:])
    is_named = bool(re.search(r"[^\W\d]", cells[0]))
    return any(map(GO_ID.search, cells)) or is_accession(cells[0]) or (has_values and is_named)


def recognises(given: Given) -> bool:
    lines = given.file.head or map(" ".join, first_rows(given.file, 2000))
    return any(map(GO_ID.search, lines)) and "[Term]" not in given.file.head


def read(given: Given) -> Iterator[Annotation]:
    table = given.table(_is_data, "!")
    with_terms = [c for c in range(table.width) if any(map(GO_ID.search, table.values(c)))]
    others = [c for c in range(table.width) if c not in with_terms]
    evidence = max(others, key=lambda column: _share(table, column, _is_code), default=None)
    if evidence is not None and _share(table, evidence, _is_code) < 0.5:
        evidence = None
    holders: Sequence[int] | None
    if given.options.id_columns:
        protein, *holders = table.id_columns()
    else:
        protein = _protein_column(table, [c for c in others if c != evidence], with_terms)
        holders = _term_columns(table, protein, with_terms)
    symbol, taxon = table.named(*_SYMBOL_NAMES), table.named(*_TAXON_NAMES)
    qualifier = table.named("qualifier", "relation")
    negation = table.named("negation", "negated", "isnegated", "not", "isnot")

    no_codes: dict[str, int] = {}
    for line, cells in table.rows():
        rest = cells[:protein] + cells[protein + 1 :]
        terms = _TERMS.findall(" ".join(rest if holders is None else [cells[c] for c in holders]))
        if not terms:
            given.account.leave_out("no GO term", line)
        says_not = (
            is_negated(_cell(cells, qualifier))
            or any(map(_NOT.search, rest))
            or _cell(cells, negation).lower() in ("true", "yes", "1")
        )
        if (code := evidence_code(stated := _cell(cells, evidence))) == NO_EVIDENCE and stated:
            no_codes.setdefault(stated, line)
        for term in terms:
            row = Annotation(
                line,
                cells[protein],
                term,
                code,
                _cell(cells, symbol),
                taxon=taxon_in(_cell(cells, taxon)),
            )
            if not row.protein:
                given.account.leave_out("no protein id", line)
            elif says_not:
                given.account.negate(row)
            else:
                yield row
    if no_codes:
        listed = examples(f"{cell[:50]!r} on line {line}" for cell, line in no_codes.items())
        given.account.warn(f"These are no evidence codes, so their rows always count: {listed}.")


def _protein_column(table: Table, candidates: list[int], with_terms: list[int]) -> int:
    if (named := table.named(*_PROTEIN_NAMES)) is not None:
        return named
    if _is_interproscan(table):
        return 0
    columns = [c for c in candidates if table.values(c) and not _is_of_another(table, c)]
    columns = [c for c in columns if not _names_no_protein(table.values(c))] or columns
    if not columns:
        raise InputError(table.file.name, "no column holds the proteins' ids")
    accessions = [column for column in columns if _share(table, column, curie) > 0.5]
    if not (accessions and with_terms) or table.header or accessions[0] == columns[0]:
        return (accessions or columns)[0]
    # The accession may be the protein's own, or that of a hit in another species.
    choices = [(column, with_terms[0]) for column in (columns[0], accessions[0])]
    raise table.unclear("column holds the proteins", choices)


def _term_columns(table: Table, protein: int, with_terms: list[int]) -> list[int] | None:
    """Return the columns of the terms, or None if each row lists as many as it has in any cells."""
    if table.header:
        if (named := table.named(*_TERM_NAMES)) in with_terms:
            return [named]
        about_the_protein = [
            column for column in range(table.width) if not _is_of_another(table, column)
        ]
        with_terms = [column for column in with_terms if column in about_the_protein]
        called_so = [c for c in about_the_protein if c != protein and _OF_TERMS & _words(table, c)]
        if set(with_terms) <= set(called_so):
            return called_so
    if not with_terms or with_terms == list(range(with_terms[0], table.width)):
        return None
    if len(with_terms) == 1:
        return with_terms
    choices = [(protein, column) for column in with_terms[:2]]
    raise table.unclear("column holds the proteins' own terms", choices)


def _is_interproscan(table: Table) -> bool:
    """Recognise InterProScan's table by its second column, which is a sequence's MD5 sum."""
    return table.width > 2 and _share(table, 1, re.compile("[0-9a-fA-F]{32}").fullmatch) == 1


def _names_no_protein(cells: list[str]) -> bool:
    """Tell whether a column has the rows' numbers, or one word throughout, such as a database."""
    return are_row_numbers(cells) or (len(set(cells)) == 1 and cells[0].isalpha())


def _is_of_another(table: Table, column: int) -> bool:
    return bool(_OF_ANOTHER & _words(table, column)) and column > 0


def _words(table: Table, column: int) -> set[str]:
    return {word for name in (table.header or [])[column : column + 1] for word in words(name)}


def _is_code(cell: str) -> bool:
    return evidence_code(cell) != NO_EVIDENCE


def _cell(cells: list[str], column: int | None) -> str:
    return "" if column is None or is_missing(cells[column]) else cells[column]


def _share(table: Table, column: int, test: Callable[[str], object]) -> float:
    values = table.values(column)
    return sum(bool(test(cell)) for cell in values) / max(len(values), 1)
