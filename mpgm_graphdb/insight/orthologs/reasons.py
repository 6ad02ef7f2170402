"""Why a name is of no gene, and why a gene has no counterpart, by what was really compared.

The commands and the report both take these sentences from here.
"""

from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, StrEnum

from mpgm_graphdb.db import Catalog, Organisms


class Sentence(StrEnum):
    """A reason with gaps in braces, which `fill` or the report's `say` fills."""

    UNKNOWN_NAME = "No loaded protein of {species} is named {name}."
    NOT_ALL_LOADED = "It may still exist, since not all genes of {species} are known to be loaded."
    NO_SYMBOLS = "The genes of {species} have no symbols here, so ask by an id."
    ONLY_ELSEWHERE = "For {protein}, write {label}."
    FOREIGN = "It is in the network of {host}, but is of {species}, and so has no counterparts."
    BEST_CANDIDATE = (
        "Its best candidate, {candidate}, has a probability of {probability}, and a counterpart "
        "needs {least}."
    )
    FAINT_CANDIDATE = "Its best candidate, {candidate}, has a probability below {least}."
    NO_CANDIDATE = "None of its hits there has a probability of {least}."
    TUPLE_MATE = (
        "{mate} is in its tuple all the same, because a member needs to match only one other."
    )
    NO_ANNOTATIONS = "No annotations of {species} are loaded."

    def fill(self, **gaps: object) -> str:
        return self.value.format(**gaps)


class Comparison(Enum):
    """How a gene was compared with a species. The value says that this gave it no hit there."""

    SEARCHED = "It has no hit {where}."
    SCORES_AND_SEARCH = "It has no loaded score {where}, and our own search found no counterpart."
    SCORES = "The loaded scores give it no hit {where}."
    SCORES_WITHOUT_SEQUENCE = (
        "It has no sequence to search with, and the loaded scores give it no hit {where}."
    )
    NO_SEQUENCE = "It has no sequence, so it was not compared with {species}."
    NOTHING = "It was not compared with {species}, for lack of scores or sequences."

    @property
    def took_place(self) -> bool:
        return self not in (Comparison.NO_SEQUENCE, Comparison.NOTHING)


def comparison_of(catalog: Catalog, network: str, has_sequence: bool, other: str) -> Comparison:
    """Tell how a gene of `network` was compared with the species `other`."""
    record = catalog.networks[network]
    if other not in record.searched_with:
        return Comparison.SCORES if other in record.scored_with else Comparison.NOTHING
    if other in record.scored_with:
        return Comparison.SCORES_AND_SEARCH if has_sequence else Comparison.SCORES_WITHOUT_SEQUENCE
    return Comparison.SEARCHED if has_sequence else Comparison.NO_SEQUENCE


def why_none(
    catalog: Catalog, network: str, has_sequence: bool, others: Sequence[str], has_candidate: bool
) -> str:
    """Say how far the species `others` were searched for a counterpart of a gene of `network`.

    `has_candidate` tells whether the gene has any hit or unlikely couple in them.
    """
    compared: dict[Comparison, list[str]] = defaultdict(list)
    for other in others:
        compared[comparison_of(catalog, network, has_sequence, other)].append(other)
    title, sentences = Organisms.of(catalog, others).title, []
    for comparison, names in compared.items():
        is_hit = has_candidate and comparison.took_place
        text = "None was found {where}." if is_hit else comparison.value
        where = _where(catalog, names, comparison)
        sentences.append(text.format(where=where, species=", ".join(map(title, names))))
    return " ".join(sentences)


def _where(catalog: Catalog, names: list[str], comparison: Comparison) -> str:
    """Say among which proteins of these species a gene was looked for.

    Only a search of a proteome that is shown to be whole can speak of all its genes.
    """
    records, title = catalog.networks, Organisms.of(catalog, names).title
    is_searched = comparison in (Comparison.SEARCHED, Comparison.SCORES_AND_SEARCH)
    whole = [name for name in names if is_searched and records[name].whole]
    partial = [name for name in names if name not in whole]
    if comparison is Comparison.SEARCHED:
        count, noun = sum(records[name].sequences for name in partial), "sequence"
    else:
        count, noun = sum(records[n].proteins - records[n].foreign for n in partial), "protein"
    loaded = f"the one {noun}" if count == 1 else f"the {count:,} {noun}s"
    places = {
        f"in the whole proteome of {', '.join(map(title, whole))}": whole,
        f"among {loaded} loaded for {', '.join(map(title, partial))}": partial,
    }
    return ", or ".join(words for words, species in places.items() if species)
