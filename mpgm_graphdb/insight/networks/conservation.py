"""Which interactions of one species another has too, and what it means if it has not."""

from collections import defaultdict
from collections.abc import Iterable
from enum import StrEnum
from itertools import product
from typing import NamedTuple

import pandas as pd

from mpgm_graphdb.core import Monitor, MpgmError, UsageError
from mpgm_graphdb.core.options.measurement import Matching
from mpgm_graphdb.db import Database
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.orthologs.counterparts import (
    Question,
    require_counterparts,
    rows_of_counterparts,
)

WELL_STUDIED = 10
"""From so many known partners on, a protein has probably been tested in earnest."""


class Conservation(StrEnum):
    """What another species says of an interaction. The first value says the most."""

    CONSERVED = "conserved"
    NOT_SEEN = "not seen, though well studied"
    UNSTUDIED = "too little studied to say"
    NO_COUNTERPART = "no counterpart"


def status_of(
    is_seen: bool, degrees: tuple[int, int], is_one_protein: bool = False
) -> Conservation:
    """Return what a network says of an interaction between two counterparts.

    No network says whether a protein binds itself.
    """
    if is_seen:
        return Conservation.CONSERVED
    is_tested = min(degrees) >= WELL_STUDIED and not is_one_protein
    return Conservation.NOT_SEEN if is_tested else Conservation.UNSTUDIED


def most_telling(statuses: Iterable[Conservation]) -> Conservation:
    return min(statuses, key=list(Conservation).index, default=Conservation.NO_COUNTERPART)


class _Node(NamedTuple):
    id: str
    symbol: str | None
    partners: set[int]


class _Mate(NamedTuple):
    key: int
    probability: float


_SIDE = ["id", "symbol", "partner", "partner_symbol"]
_COLUMNS = ["network", *_SIDE, "status", "probability", "to", *(f"to_{name}" for name in _SIDE)]


def compare_interactions(
    database: Database,
    about: Selection,
    to: tuple[str, ...] | None,
    matching: Matching,
    monitor: Monitor,
) -> pd.DataFrame:
    """Return a row for each interaction of the proteins asked about, and each species of `to`."""
    finder = Finder(database)
    require_counterparts(finder.catalog, matching, monitor)
    asked = finder.selected(about, monitor, finder.organisms.networks(to) if to else ())
    if not (asked or about.networks):
        raise UsageError("Name a species with --from, or some proteins.")
    homes = sorted({one.protein.network for one in asked or []})
    keys = [one.key for one in asked] if asked else None
    rows = []
    for home in homes or finder.organisms.networks(about.networks):
        others = [name for name in finder.organisms.networks(to) if name != home]
        others = _measured(finder, others, monitor)
        _measured(finder, [home], monitor)
        ours = _network(database, home)
        for other in others:
            rows += _compared(finder, home, ours, other, keys, matching)
    if not rows:
        monitor.warn("There is no interaction to compare.")
    table = pd.DataFrame(rows, columns=_COLUMNS, dtype=object).astype({"probability": float})
    table["rank"] = table["status"].map(list(Conservation).index)
    order = {"rank": True, "probability": False, "network": True, "id": True, "partner": True}
    table = table.sort_values([*order], ascending=[*order.values()], ignore_index=True)
    ages = _reaches_back_to(table, Clades.read(database, finder.catalog))
    return table.drop(columns="rank").assign(reaches_back_to=pd.Series(ages, dtype=object))


def _reaches_back_to(table: pd.DataFrame, clades: Clades) -> list[str | None]:
    """Return for each conserved row the ancestor of all compared species with that interaction."""
    holders: dict[tuple[str, ...], set[str]] = defaultdict(set)
    rows = table[["network", "id", "partner", "to", "status"]].to_numpy().tolist()
    keys = [
        (home, *sorted(ends)) if status == Conservation.CONSERVED else None
        for home, *ends, _, status in rows
    ]
    for key, (home, _, _, other, _) in zip(keys, rows, strict=True):
        if key:
            holders[key] |= {home, other}
    return [clades.ancestor_of(holders[key]) if key else None for key in keys]


def _measured(finder: Finder, networks: list[str], monitor: Monitor) -> list[str]:
    """Return the networks whose interactions were not copied from other species."""
    if not networks:
        raise UsageError("--to names the species to compare with, which must be another one.")
    copied = [name for name in networks if finder.catalog.networks[name].transferred]
    reason = f"Some interactions of {', '.join(copied)} were copied from other species"
    if copied == networks:
        raise MpgmError(f"{reason}, so none can count as conserved. Load STRING's .full files.")
    if copied:
        monitor.warn(f"{reason}, so that is left out.")
    return [name for name in networks if name not in copied]


def _compared(
    finder: Finder,
    home: str,
    ours: dict[int, _Node],
    other: str,
    keys: list[int] | None,
    matching: Matching,
) -> list[list[object]]:
    theirs = _network(finder.database, other)
    pairs = {(a, b) for a in keys or ours if a in ours for b in ours[a].partners}
    pairs = {(a, b) for a, b in pairs if (b, a) not in pairs or ours[a].id < ours[b].id}
    question = Question(Selection(None, (home,)), (other,), matching, None)
    rated = rows_of_counterparts(
        finder, question, keys and sorted({k for pair in pairs for k in pair})
    )
    mates = {
        key: [_Mate(r["key"], r["probability"]) for r in mate_rows]
        for key, mate_rows in rated.items()
    }

    def judged(first: _Mate, second: _Mate) -> tuple[int, float, int, int]:
        u, v = theirs[first.key], theirs[second.key]
        status = status_of(second.key in u.partners, (len(u.partners), len(v.partners)), u is v)
        chance = first.probability * second.probability
        return list(Conservation).index(status), -chance, first.key, second.key

    rows: list[list[object]] = []
    for a, b in pairs:
        our_side = [home, *ours[a][:2], *ours[b][:2]]
        if choices := [judged(*pair) for pair in product(mates.get(a, []), mates.get(b, []))]:
            rank, doubt, u, v = min(choices)
            verdict: list[object] = [list(Conservation)[rank].value, round(-doubt, 3)]
            rows.append([*our_side, *verdict, other, *theirs[u][:2], *theirs[v][:2]])
        else:
            first, second = (
                theirs[mates[key][0].key][:2] if key in mates else (None, None) for key in (a, b)
            )
            verdict = [Conservation.NO_COUNTERPART.value, None]
            rows.append([*our_side, *verdict, other, *first, *second])
    return rows


def _network(database: Database, name: str) -> dict[int, _Node]:
    proteins = database.row("show/network", network=name)["proteins"]
    return {key: _Node(id, symbol, set(partners)) for key, id, symbol, partners in proteins}
