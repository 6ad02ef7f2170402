"""Bit scores: the highest of each couple, over both directions and all hits."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from mpgm_graphdb.core import UsageError, is_accession
from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.joining.matching import Matches, ProteinIndex, count_repeats, join_columns
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Hit, categories, codes
from mpgm_graphdb.loaders.tables.checks import Tally, refuse_evalues


def read(job: Job) -> Contents:
    """Return the couples of a file of scores, between the proteins that its ids stand for."""
    networks, account = job.source.networks, job.account
    if job.source.declared and len(networks) != 2:
        raise UsageError("--networks takes the two networks of columns 1 and 2, like a,b.")
    if len(networks) < 2:
        raise job.error("scores join two networks. Load those first, with `mpgm load network`")
    rows = job.gather(Hit, "left", "right")
    if rows.empty:
        raise job.account.nothing_left("couple")
    refuse_evalues(Tally.of(rows["score"]), job.file.name, job.options)

    indexes = job.draft.indexes(networks)
    match = _match_columns if job.source.declared else _match_anywhere
    rows, left, right = match(rows, indexes, job)
    rows = join_columns(rows, {"left": left, "right": right}, indexes, account)

    # A couple is stored from its lower protein, which is the one in the lower network.
    order = {network: place for place, network in enumerate(sorted(networks))}
    left_place, right_place = (
        np.array([order[m.networks[0]] if m.keys else -1 for m in matches.matches], np.int16)[
            rows[end]
        ]
        for end, matches in (("left", left), ("right", right))
    )
    rows = rows.assign(flip=left_place > right_place)
    rows = account.drop(rows, left_place == right_place, "both proteins are in one network")
    if rows.empty:
        raise job.account.nothing_left("couple")

    couples = _best_per_couple(rows, right.join(left.join(rows, "left"), "right"), job)
    return Contents({"couples": len(couples)}, links={"SIMILAR_TO": couples})


def _match_columns(
    rows: pd.DataFrame, indexes: Sequence[ProteinIndex], job: Job
) -> tuple[pd.DataFrame, Matches, Matches]:
    """Match column 1 to the first network and column 2 to the second, or the other way round.

    The other way is tried only where it cannot mislead: if the networks have no name in common,
    accessions apart. Each column's ids are listed twice, and reversed rows use the second half.
    """
    first, second = indexes
    left = Matches.of(categories(rows["left"]), [first])
    right = Matches.of(categories(rows["right"]), [second])
    if left.found.all() and right.found.all():
        return rows.assign(left=codes(rows["left"]), right=codes(rows["right"])), left, right

    may_reverse = all(map(is_accession, first.keys.keys() & second.keys.keys()))
    sides, straight, reverse = [], np.full(len(rows), True), np.full(len(rows), may_reverse)
    for end, as_expected, other in (("left", left, second), ("right", right, first)):
        names = categories(rows[end])
        matches = Matches(names * 2, [*as_expected.matches, *map(other.find, names)])
        straight &= matches.found[: len(names)][codes(rows[end])]
        reverse &= matches.found[len(names) :][codes(rows[end])]
        sides.append(matches)
    is_reversed = (reverse & ~straight).astype(np.int32)
    positions = {
        end: codes(rows[end]) + is_reversed * len(categories(rows[end]))
        for end in ("left", "right")
    }
    return rows.assign(**positions), sides[0], sides[1]


def _match_anywhere(
    rows: pd.DataFrame, indexes: Sequence[ProteinIndex], job: Job
) -> tuple[pd.DataFrame, Matches, Matches]:
    """Match each id in all networks, and refuse one that several of them have."""
    left, right = (Matches.of(categories(rows[end]), indexes) for end in ("left", "right"))
    rows = rows.assign(left=codes(rows["left"]), right=codes(rows["right"]))
    for end, matches, other_end, others in (
        ("left", left, "right", right),
        ("right", right, "left", left),
    ):
        in_several = np.array([len(match.networks) > 1 for match in matches.matches])
        in_any = np.array([bool(match.keys) for match in others.matches])
        doubtful = in_several[rows[end]] & in_any[rows[other_end]]
        if doubtful.any():
            row = int(doubtful.argmax())
            position = rows[end].iloc[row]
            raise job.error(
                f"{matches.names[position]} is in the networks "
                f"{' and '.join(matches.matches[position].networks)}. Say whose ids columns 1 and "
                "2 hold with --networks a,b (in a folder, name the file a-b.tsv)",
                int(rows["line"].iloc[row]),
            )
    return rows, left, right


def _best_per_couple(rows: pd.DataFrame, joined: pd.DataFrame, job: Job) -> pd.DataFrame:
    flip, score = joined["flip"].to_numpy(), joined["score"].to_numpy()
    low = np.where(flip, joined["right"], joined["left"])
    high = np.where(flip, joined["left"], joined["right"])
    order = np.lexsort((-score, high, low))
    is_first = np.ones(len(order), dtype=bool)
    is_first[1:] = (np.diff(low[order]) != 0) | (np.diff(high[order]) != 0)
    best = order[is_first]
    count_repeats(rows, joined, best, "a repeated couple (its highest score counts)", job.account)
    columns = {"left": low[best], "right": high[best], "bit_score": score[best]}
    return pd.DataFrame(columns, copy=False)
