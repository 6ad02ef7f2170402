"""A group of proteins across the species: who has each member, and which interactions."""

import re
from collections import Counter, defaultdict
from dataclasses import asdict, dataclass
from itertools import product
from typing import Any

from mpgm_graphdb.core import Monitor, NotFoundError, Protein
from mpgm_graphdb.core.options.measurement import Matching
from mpgm_graphdb.db import Database
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.names.term_names import term_named
from mpgm_graphdb.insight.networks.conservation import Conservation, most_telling, status_of
from mpgm_graphdb.insight.orthologs.counterparts import (
    Counterpart,
    counterparts_of,
    nearest_misses,
    require_counterparts,
)


@dataclass(frozen=True)
class Subunit:
    """One member of a complex, with its counterparts."""

    name: str
    protein: Protein
    by_network: dict[str, list[Counterpart]]
    """The member itself and its counterparts in each network, the likeliest first."""
    lacking: dict[str, str]
    """The networks that have none, each with the reason."""


@dataclass(frozen=True)
class Contact:
    """Two members, by their places in the list, and the networks in which they interact."""

    first: int
    second: int
    networks: list[str]
    confidence: float | None
    """The probability that the ends are orthologs, in the network where that is least sure."""
    status: Conservation
    """The most that any other network says of it."""
    reaches_back_to: str | None = None
    """The last common ancestor of the species in which they interact, if those are several."""


@dataclass(frozen=True)
class Complex:
    """A group of proteins in several species, with the interactions among them."""

    title: str
    networks: dict[str, str]
    """The name of each network's species, or else the network's own."""
    members: list[Subunit]
    interactions: list[Contact]
    """The interactions among the members, the most conserved first."""

    @property
    def conserved(self) -> list[Contact]:
        return [contact for contact in self.interactions if len(contact.networks) > 1]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class ComplexRequest:
    about: Selection
    term: str | None
    evidence: tuple[str, ...] | None
    to: tuple[str, ...] | None
    matching: Matching


def compare_complex(database: Database, request: ComplexRequest, monitor: Monitor) -> Complex:
    """Return the members of a complex with their counterparts, and which of them interact.

    A member that is the counterpart of an earlier one stands in that one's row.
    """
    finder = Finder(database)
    if len(finder.catalog.networks) > 1:
        require_counterparts(finder.catalog, request.matching, monitor)
    title, given = _given(finder, request, monitor)
    sizes = Counter(protein.network for protein in given.values())
    home = max(sorted(sizes), key=sizes.__getitem__)
    networks = list(dict.fromkeys([home, *finder.organisms.networks(request.to)]))
    relatives = counterparts_of(finder, list(given), tuple(networks), request.matching)

    rows: dict[int, dict[int, Counterpart]] = {}
    for key in sorted(given, key=lambda key: (given[key].network != home, _order(given[key]))):
        is_placed = given[key].network != home and any(key in row for row in rows.values())
        if given[key].network in networks and not is_placed:
            rows[key] = {key: Counterpart(**vars(given[key]), probability=None)} | relatives[key]
    species = finder.organisms.short_names(networks)
    members = _subunits(finder, given, rows, networks, request.matching)
    return Complex(title, species, members, _contacts(finder, list(rows.values()), networks))


def _given(
    finder: Finder, request: ComplexRequest, monitor: Monitor
) -> tuple[str, dict[int, Protein]]:
    if request.term is None:
        found = finder.selected(request.about, monitor) or []
        return "", {one.key: one.protein for one in found}
    term = term_named(finder.database, request.term, monitor)
    networks = finder.organisms.networks(request.about.networks or request.to)
    rows = finder.database.row(
        "show/annotated", term=term.key, networks=networks, evidence=request.evidence
    )["proteins"]
    proteins = {row["key"]: Protein(**finder.facts(row)) for row in rows}
    if not (native := {key: protein for key, protein in proteins.items() if not protein.foreign}):
        where = ", ".join(map(finder.organisms.title, networks))
        raise NotFoundError(f"No protein of {where} is annotated with {term}.")
    return str(term), native


def _order(protein: Protein) -> list[str]:
    """Return a key that sorts names by their numbers, so that PSMD2 comes before PSMD10."""
    name = (protein.symbol or protein.id).lower()
    return [re.sub("[0-9]+", lambda digits: digits[0].zfill(20), name), protein.label]


def _subunits(
    finder: Finder,
    given: dict[int, Protein],
    rows: dict[int, dict[int, Counterpart]],
    networks: list[str],
    matching: Matching,
) -> list[Subunit]:
    subunits = {}
    for key, row in rows.items():
        by_network = {n: [one for one in row.values() if one.network == n] for n in networks}
        subunits[key] = Subunit(given[key].symbol or given[key].id, given[key], by_network, {})
    gaps = [
        (key, given[key], [n]) for key in rows for n in networks if not subunits[key].by_network[n]
    ]
    for (key, _, (network,)), reason in zip(
        gaps, nearest_misses(finder, gaps, matching), strict=True
    ):
        subunits[key].lacking[network] = reason
    return list(subunits.values())


def _contacts(
    finder: Finder, rows: list[dict[int, Counterpart]], networks: list[str]
) -> list[Contact]:
    """Return the pairs of members that interact, with the networks in which they do.

    An interaction that may have been copied from another species stands by itself.
    """
    copied = {name for name, network in finder.catalog.networks.items() if network.transferred}
    places = defaultdict(list)
    for place, row in enumerate(rows):
        for key, relative in row.items():
            places[key].append((place, relative))
    sure: dict[tuple[int, int, str], dict[str, float]] = defaultdict(dict)
    among = finder.database.row("show/among", keys=list(places))
    degree, clades = dict(among["degrees"]), Clades.read(finder.database, finder.catalog)
    for left, right in ((key, other) for key, partners in among["partners"] for other in partners):
        for (i, a), (j, b) in product(places[left], places[right]):
            if i != j:
                pairs_of_network = sure[
                    min(i, j), max(i, j), a.network if a.network in copied else ""
                ]
                chance = (a.probability or 1) * (b.probability or 1)
                pairs_of_network[a.network] = max(chance, pairs_of_network.get(a.network, 0))

    def contact(ends: tuple[int, int, str]) -> Contact:
        best, *others = sorted(sure[ends].values(), reverse=True)
        confidence = round(best * others[-1], 3) if others else None
        elsewhere = (
            status_of(a.network in sure[ends], (degree[u], degree[v]), u == v)
            for (u, a), (v, b) in product(rows[ends[0]].items(), rows[ends[1]].items())
            if a.network == b.network and a.network not in copied and {*sure[ends]} != {a.network}
        )
        seen_in = [n for n in networks if n in sure[ends]]
        status = most_telling(elsewhere)
        return Contact(*ends[:2], seen_in, confidence, status, clades.ancestor_of(seen_in))

    contacts = map(contact, sorted(sure))
    return sorted(contacts, key=lambda one: (-len(one.networks), -(one.confidence or 0)))
