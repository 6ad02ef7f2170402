"""PSI-MITAB 2.5 to 2.8, as IntAct and BioGRID publish it."""

import re
from collections.abc import Iterator
from functools import lru_cache

from mpgm_graphdb.core import fold_isoform
from mpgm_graphdb.loaders.formats.common import first_taxon
from mpgm_graphdb.loaders.tables import NO_PROTEIN, Given, Interaction

# Each of these columns is interactor A's; B's is the next.
_IDS, _OTHER_IDS, _ALIASES, _TAXON, _MOLECULE = 0, 2, 4, 9, 20
_METHOD, _TYPE, _CONFIDENCE, _NEGATIVE = 6, 11, 14, 35
_FEWEST_COLUMNS = 15

_ID_DATABASES = ("uniprotkb", "uniprot", "uniprot/swiss-prot", "entrez gene/locuslink")
_OTHER_PROTEIN_ID = re.compile(r"(ENS[A-Z]*P[0-9]{11}|[ANXYW]P_[0-9]+)(?:\.[0-9]+)?")
_PROTEIN_OR_PEPTIDE = re.compile("MI:032[67]|MI:2440|^-?$")
# "Phenotype result" (MI:2383) and all under it, obsolete terms too; and the genetic methods.
_GENETIC = frozenset(
    [208, 254, 439, 441, *range(794, 803), *range(931, 936), *range(1271, 1296), *range(2366, 2403)]
)
# database:value(description), where each part may be in quotes, and hold \" there.
_QUOTED = r'"(?:\\"|[^"])*"'
_FIELD = re.compile(rf'"?([^:|"]+)"?:({_QUOTED}|[^|(]*)(?:\(({_QUOTED}|[^|]*)\))?')
_SCORE = re.compile(r'(?:miscore|^score|\|score):"?([0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?)')


def _is_data(cells: list[str]) -> bool:
    return (
        len(cells) > _TAXON + 1
        and ("taxid:" in cells[_TAXON] + cells[_TAXON + 1] or "MI:" in cells[_METHOD])
        and all(":" in cell or cell == "-" for cell in cells[:2])
    )


def recognises(given: Given) -> bool:
    return given.has_rows(_is_data)


def read(given: Given) -> Iterator[Interaction]:
    table = given.table(_is_data)
    for line, cells in table.rows():
        if not any(cells[_TAXON:]) or not all(":" in cell or cell in "-" for cell in cells[:2]):
            cause = f"a MITAB row has {_FEWEST_COLUMNS} or more columns, and starts with two ids"
            raise given.error(f"{cause} like uniprotkb:P04637", line)
        cells += [""] * (_NEGATIVE + 1 - len(cells))
        if fault := _fault(cells):
            given.account.leave_out(fault, line)
            continue
        score = _SCORE.search(cells[_CONFIDENCE])
        confidence = float(score[1]) if score else None
        if given.is_wanted(_is_genetic(cells[_TYPE], cells[_METHOD]), line) and (
            given.is_confident(confidence, line, given.options.min_confidence)
        ):
            yield Interaction(
                line,
                _id(cells[_IDS]),
                _id(cells[_IDS + 1]),
                first_taxon(cells[_TAXON]),
                _names(cells[_IDS], cells[_OTHER_IDS], cells[_ALIASES]),
                _names(cells[_IDS + 1], cells[_OTHER_IDS + 1], cells[_ALIASES + 1]),
            )


def _fault(cells: list[str]) -> str | None:
    """Return why a row is no interaction of two proteins of one species, or None if it is one."""
    ids, molecules = cells[_IDS : _IDS + 2], cells[_MOLECULE : _MOLECULE + 2]
    if cells[_NEGATIVE].lower() == "true":
        return "a negative result"
    if "-" in ids or "" in ids:
        return "no partner"
    if any(cell.lower().startswith("chebi") for cell in ids) or not all(
        map(_PROTEIN_OR_PEPTIDE.search, molecules)
    ):
        return NO_PROTEIN
    if not all(map(_id, ids)):
        return "an interactor has no UniProt or Entrez id"
    if first_taxon(cells[_TAXON]) != first_taxon(cells[_TAXON + 1]):
        return "between two species"
    return None


@lru_cache(maxsize=1 << 16)
def _id(cell: str) -> str:
    """Return the accession without isoform or chain, or else Entrez's, Ensembl's or RefSeq's id."""
    fields = [(database.lower(), value.strip('" ')) for database, value, _ in _FIELD.findall(cell)]
    found = (value for wanted in _ID_DATABASES for database, value in fields if database == wanted)
    others = (id_[1] for _, value in fields if (id_ := _OTHER_PROTEIN_ID.fullmatch(value)))
    return fold_isoform(next(found, "")) or next(others, "")


@lru_cache(maxsize=1 << 16)
def _names(*cells: str) -> str:
    """Return the ids and gene names in these cells. Synonyms are shared too widely to be of use."""
    fields = (field for cell in cells for field in _FIELD.findall(cell))
    names = (
        value.strip('" ') for database, value, kind in fields if "synonym" not in database + kind
    )
    return "|".join(name for name in names if " " not in name and "|" not in name)


@lru_cache(maxsize=4096)
def _is_genetic(interaction_type: str, method: str) -> bool:
    terms = re.findall("MI:([0-9]{4})", interaction_type) or re.findall("MI:([0-9]{4})", method)
    return bool(terms) and all(int(term) in _GENETIC for term in terms)
