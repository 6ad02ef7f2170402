"""Which of the proteins that have a name is meant. The report's `names.js` has the same rules."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

from mpgm_graphdb.core import Protein, is_accession

ID, SYMBOL, ALIAS, SYNONYM = range(4)
CASE_BLIND = 5
"""From so many names on, the list's species wins even where another has the very letters."""
LONG_LIST = 10
ONE_SPECIES = 0.8
"""A long list is of one species alone if that has this share of its known names."""


class Doubt(NamedTuple):
    """How far a protein is from a name. The earlier fields weigh more."""

    spelling: int
    is_no_id: bool
    is_foreign: bool
    kind: int
    is_other_case: bool

    @property
    def is_only_a_guest(self) -> bool:
        """Whether the protein is foreign, and fits by another name than its id."""
        return self.is_foreign and self.is_no_id


class Found(NamedTuple):
    """A protein that a name fits."""

    protein: Protein
    key: int
    gene: str
    """The id of the protein that stands for its gene, which is its own unless that has several."""
    aliases: list[str]
    doubt: Doubt
    is_placed: bool
    """Whether the name came with its species."""
    match: str | None = None
    """What to know of the match, if it is not plain."""


Fitting = dict[str, list[Found]]
"""For each name, the proteins that fit it best in each network."""


def pieces(text: str) -> Iterator[str]:
    """Yield all parts of a text that `names_in` may ask about."""
    yield text
    for part in parts(text):
        yield from (part, *part.split())


def names_in(text: str, is_known: Callable[[str], bool], is_alone: bool) -> Iterator[str]:
    """Yield the names in a text.

    A text that names no protein may list several. A phrase with a gene's word in it does not.
    """
    for part in [text] if is_known(text) else parts(text) or [text]:
        known = sum(map(is_known, words := part.split()))
        is_list = not is_known(part) and (2 * known > len(words) or (is_alone and known))
        yield from words if is_list else [part]


def with_species(text: str) -> Iterator[tuple[str, str]]:
    """Yield each way to read the text as a species and a name.

    >>> list(with_species("TP53 (human)"))
    [('TP53', '(human)'), ('human', 'TP53')]
    """
    (prefix, _, rest), (start, _, last) = text.partition(":"), text.rpartition(" ")
    first, _, end = text.partition(" ")
    readings = (prefix, rest), (start, last), (end.strip("()"), first)
    return ((species, name) for species, name in readings if species and name)


def plainer(name: str) -> list[str]:
    """Return the name, then without quotes or brackets, and then without a closing remark."""
    bare = name.strip("\"'“”‘’[]")
    return [name, bare, re.sub(r"\s+\(.*\)$", "", bare)]


def parts(text: str) -> list[str]:
    return list(filter(None, map(str.strip, re.split(r"[,;\t\n]|///", text))))


def home_of(fitting: Fitting, sizes: Mapping[str, int], rather_not: Collection[str]) -> str | None:
    """Return the species that a list fits best. A short list that fits two as well has none."""
    votes = Counter[str]()
    for found in fitting.values() if len(fitting) > 1 else []:
        for network, doubt in {one.protein.network: one.doubt for one in found}.items():
            if not (doubt.is_foreign or network in rather_not):
                votes[network] += 1 if doubt.is_other_case or doubt.kind == SYNONYM else 2
    best = [network for network in sorted(votes) if votes[network] == max(votes.values())]
    if len(best) > 1 and len(fitting) < LONG_LIST:
        return None
    return max(best, key=sizes.__getitem__, default=None)


def choose(fitting: Fitting, home: str | None, rather_not: Collection[str]) -> Fitting:
    """Return for each name the proteins that are meant among those that fit.

    In its list's species, even a synonym wins: HER2 among human genes is not yeast's HER2.
    """
    known = [found for found in fitting.values() if found]
    at_home = sum(any(one.protein.network == home for one in found) for found in known)
    is_closed = len(fitting) >= LONG_LIST and at_home >= ONE_SPECIES * len(known)

    def choice(name: str, found: list[Found]) -> list[Found]:
        least = min(one.doubt for one in found)
        eligible = [
            one
            for one in found
            if one.protein.network == home
            and (one.doubt.spelling, one.doubt.is_foreign) == (least.spelling, least.is_foreign)
            and (len(fitting) >= CASE_BLIND or one.doubt.is_other_case <= least.is_other_case)
        ]
        eligible = [one for one in eligible if not (is_closed and one.doubt.is_only_a_guest)]
        if is_closed and not (eligible or found[0].is_placed or is_accession(name)):
            return []
        near = [one for one in found if one.doubt[:-1] == least[:-1]]
        chosen = best(
            eligible or [one for one in near if one.protein.network not in rather_not] or near
        )
        return [one._replace(match=_match(name, one, chosen)) for one in chosen]

    return {name: found and choice(name, found) for name, found in fitting.items()}


def best(found: list[Found]) -> list[Found]:
    """Return the proteins that are closest to their name."""
    least = min((one.doubt for one in found), default=None)
    return sorted((one for one in found if one.doubt == least), key=lambda one: one.protein.label)


def _match(name: str, one: Found, chosen: list[Found]) -> str | None:
    said = []
    if one.doubt.kind == SYNONYM:
        said.append(f"{name} is a synonym of {one.protein.symbol or one.protein.id}.")
    if len({(other.protein.network, other.gene) for other in chosen}) > 1:
        said.append(f"{name} is ambiguous, and fits {len(chosen)} proteins.")
    return " ".join(said) or None
