"""One protein: its counterparts, what it shares with them, and its tuple."""

from dataclasses import asdict, dataclass
from typing import Any, TypeVar

from mpgm_graphdb.core import Monitor, Protein, examples
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY, Matching
from mpgm_graphdb.db import Database, Row
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.names.naming import Found
from mpgm_graphdb.insight.orthologs.counterparts import Counterpart, counterparts_of

_RIVALS_OF_A_NETWORK = 3
_Kind = TypeVar("_Kind", bound=Protein)


@dataclass(frozen=True)
class Member(Protein):
    """A member of a tuple, with the reason that it is there."""

    origin: str
    partner: str
    bit_score: float | None
    marks: int | None
    step: int | None
    confidence: float | None
    """The probability that the member is an ortholog of any of its mates."""
    probability: float | None = None
    """The probability that it is an ortholog of the protein asked about, or None if implausible."""


@dataclass(frozen=True)
class SharedTerm:
    """A GO term that a protein shares with its counterparts."""

    id: str
    name: str
    aspect: str
    members: list[str]


@dataclass(frozen=True)
class Partner:
    """A partner of the protein whose interaction is conserved."""

    tuple: int | None
    """The number of the partner's tuple."""
    proteins: list[Protein]
    """The partner, and then its counterparts that interact with one of the protein's."""


@dataclass(frozen=True)
class Rival(Protein):
    """A protein that is similar to the one asked about, and no counterpart or mate of it."""

    bit_score: float
    similar_to: str
    tuple: int | None
    probability: float | None = None
    """The probability that the rival is an ortholog of `similar_to`."""


@dataclass(frozen=True)
class Profile(Protein):
    """All that `mpgm show` says of one protein."""

    aliases: list[str]
    counterparts: list[Counterpart]
    alignment: str | None
    tuple: int | None
    confidence: float | None
    """The confidence of the protein's tuple, which is that of the least sure member."""
    members: list[Member]
    shared_terms: list[SharedTerm]
    """The most specific terms of the protein and its counterparts, the most shared first."""
    conserved_partners: list[Partner]
    rivals: list[Rival]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    def __repr__(self) -> str:
        """Return a short text for a notebook, where all fields would fill many screens."""
        return (
            f"<Profile of {self}: counterparts {examples(self.counterparts, 8) or 'none'}; "
            f"tuple {self.tuple}; {len(self.conserved_partners)} conserved_partners, "
            f"{len(self.shared_terms)} shared_terms, {len(self.rivals)} rivals>"
        )


def profiles(
    database: Database,
    about: Selection,
    alignment: str | None,
    evidence: tuple[str, ...] | None,
    monitor: Monitor,
) -> list[Profile]:
    finder = Finder(database)
    chosen, proteins = finder.alignment(alignment), finder.selected(about, monitor) or []
    if (rating := finder.catalog.rating) and rating.doubts:
        monitor.warn(rating.warning)
    likely = counterparts_of(finder, [one.key for one in proteins], None, Matching())
    name = chosen.name if chosen else None
    return [_profile(finder, one, likely[one.key], name, evidence) for one in proteins]


def _profile(
    finder: Finder,
    found: Found,
    counterparts: dict[int, Counterpart],
    name: str | None,
    evidence: tuple[str, ...] | None,
) -> Profile:
    """Return the profile of one protein.

    Where there are no scores, the protein's mates stand in for its counterparts.
    """

    def each(kind: type[_Kind], rows: list[Row]) -> list[_Kind]:
        return [
            kind(**{f: row[f] for f in kind.__match_args__} | finder.facts(row)) for row in rows
        ]

    ask, key, is_rated = finder.database.rows, found.key, bool(finder.catalog.rating)
    members = ask("show/members", key=key, name=name)
    mates = [member["key"] for member in members if member["key"] != key]
    relatives = list(counterparts) if is_rated else mates
    least = DEFAULT_MIN_PROBABILITY if is_rated else None
    partners = ask("show/partners", key=key, relatives=relatives, name=name, least=least)
    known = [*counterparts, *mates]
    rivals = ask("show/rivals", key=key, known=known, name=name, limit=_RIVALS_OF_A_NETWORK)
    terms = ask("show/shared_terms", keys=[key, *relatives], evidence=evidence)
    return Profile(
        **vars(found.protein),
        aliases=found.aliases,
        counterparts=list(counterparts.values()),
        alignment=name,
        tuple=members[0]["tuple"] if members else None,
        confidence=members[0]["tuple_confidence"] if members else None,
        members=each(Member, members),
        shared_terms=_most_specific(terms),
        conserved_partners=[Partner(r["tuple"], each(Protein, r["proteins"])) for r in partners],
        rivals=each(Rival, rivals),
    )


def _most_specific(terms: list[Row]) -> list[SharedTerm]:
    """Return the terms without those that follow from another term of the same members."""
    implied = {
        (key, len(term["members"]))
        for term in terms
        for key in term["implies"]
        if key != term["key"]
    }
    kept = [term for term in terms if (term["key"], len(term["members"])) not in implied]
    kept.sort(key=lambda term: (-len(term["members"]), -len(term["implies"]), term["id"]))
    return [SharedTerm(**{f: term[f] for f in SharedTerm.__match_args__}) for term in kept]
