"""What each header of a FASTA file says about its protein and its gene."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mpgm_graphdb.loaders.formats.edge_list import STAND_IN
from mpgm_graphdb.loaders.layouts import LAYOUTS
from mpgm_graphdb.loaders.layouts.layout import Proof


def _any_of(patterns: Iterable[str]) -> re.Pattern[str]:
    return re.compile("|".join(patterns))


_SYMBOL = _any_of(pattern for layout in LAYOUTS for pattern in layout.symbols)
_OWN_ID = _any_of(pattern for layout in LAYOUTS for pattern in layout.own_ids)
_OTHER_IDS = _any_of(pattern for layout in LAYOUTS for pattern in layout.other_ids)
_ALLELE = _any_of(pattern for layout in LAYOUTS for pattern in layout.alleles)
_TAXON = re.compile(r" OX=[0-9]+")
_LIKE_A_GAP = frozenset(["nan", "unk", "nd", "nil"])
"""Words that look like a missing value, but are also the symbols of genes of the fly."""


class GeneClue(NamedTuple):
    """Records may be isoforms if their clues have the same key."""

    key: tuple[str, ...]
    """The clue's kind, and then its text. A supposed id that has no digit counts as a name."""
    proof: Proof


def gene_clues(headers: Sequence[str]) -> list[GeneClue | None]:
    """Return what each header of one file says of its gene, by the first rule that fits it."""
    rules = [
        (re.compile(rule.pattern), rule.proof)
        for layout in LAYOUTS
        for rule in layout.gene_rules
        if not rule.holds_for or rule.holds_for(headers)
    ]

    def clue(header: str) -> GeneClue | None:
        for pattern, proof in rules:
            if (found := pattern.search(header)) and not _is_missing(text := found[1]):
                if found.lastgroup == "id" and any(map(str.isdigit, text)):
                    return GeneClue(("id", text), proof)
                return GeneClue(("name", text, *_TAXON.findall(header)), proof)
        return None

    return list(map(clue, headers))


def symbol_in(header: str) -> str | None:
    """Return the gene's symbol, if the header gives one."""
    symbol = _found_in(header, _SYMBOL)
    return None if symbol is None or _is_missing(symbol) else symbol


def own_id_in(header: str) -> str:
    """Return the id of a protein that no network names."""
    return _found_in(header, _OWN_ID) or header.partition(" ")[0]


def ids_in(header: str) -> list[str]:
    """Return the header's first word, and then any other ids of the protein or its transcript."""
    others = (found[found.lastindex or 0] for found in _OTHER_IDS.finditer(header))
    ids = [own_id_in(header), *(name for name in others if not _is_missing(name))]
    return list(dict.fromkeys([header.partition(" ")[0], *ids]))


def is_allele(header: str) -> bool:
    """Tell whether the record may repeat a gene that the main assembly has too."""
    return bool(_ALLELE.search(header))


def _found_in(header: str, patterns: re.Pattern[str]) -> str | None:
    found = patterns.search(header)
    return found[found.lastindex or 0] if found else None


def _is_missing(text: str) -> bool:
    return text not in _LIKE_A_GAP and bool(STAND_IN.fullmatch(text))
