"""Join the ids of a file to the proteins of the networks."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, compress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.core import InputError, examples, is_accession, spellings
from mpgm_graphdb.loaders.tables import Account

NOT_FOUND = "an id is in no network"
AMBIGUOUS = "an id is ambiguous"

FEW_JOINED = 0.1
_FIRST_ALIAS_RANK = 100


class Match(NamedTuple):
    """The proteins that an id stands for."""

    rank: int
    """How close the match is: 0 for a protein's own id, then its other spellings, then aliases."""
    keys: tuple[int, ...]
    networks: tuple[str, ...]

    @property
    def is_alias(self) -> bool:
        return self.rank >= _FIRST_ALIAS_RANK


NO_MATCH = Match(1000, (), ())


class ProteinIndex:
    """The proteins of one network, by every name that they have."""

    def __init__(
        self, network: str, keys: dict[str, int], aliases: Sequence[tuple[int, str]]
    ) -> None:
        self.network = network
        self.keys = keys
        self.aliases = aliases

    def find(self, name: str) -> Match:
        """Return the proteins that a name stands for, by the closest of its spellings."""
        if (key := self.keys.get(name)) is not None:
            return Match(0, (key,), (self.network,))
        qualified = name.removeprefix(f"{self.network}:")
        forms = spellings(qualified)
        for base, lookup in zip((1, _FIRST_ALIAS_RANK), self._lookups, strict=True):
            for distance, form in enumerate(forms):
                if holders := lookup.get(form):
                    # P04637 is closer to a protein P04637 than to a protein P04637-2.
                    closest = min(holders.values())
                    keys = tuple(key for key, steps in holders.items() if steps == closest)
                    return Match(base + distance, keys, (self.network,))
        return NO_MATCH

    @cached_property
    def _lookups(self) -> list[dict[str, dict[int, int]]]:
        """For ids and for aliases, the proteins of each spelling and their distance from it."""
        lookups = []
        for names in (((key, name) for name, key in self.keys.items()), self.aliases):
            lookup: dict[str, dict[int, int]] = defaultdict(dict)
            for key, name in names:
                for steps, form in enumerate(spellings(name)):
                    lookup[form][key] = min(steps, lookup[form].get(key, steps))
            lookups.append(dict(lookup))
        return lookups


def find(name: str, indexes: Sequence[ProteinIndex]) -> Match:
    """Return the closest match in any of the networks. Equally close ones are pooled."""
    best = NO_MATCH
    for index in indexes:
        match = index.find(name)
        if match.rank < best.rank:
            best = match
        elif match.keys and match.rank == best.rank:
            best = Match(best.rank, best.keys + match.keys, best.networks + match.networks)
    return best


class Matches:
    """The proteins of many ids, each known by its position in `names`.

    An accession names one sequence, so what is said of it holds for every protein that has it. Any
    other id that fits several proteins is ambiguous, and joins none.
    """

    def __init__(self, names: Sequence[str], matches: Sequence[Match]) -> None:
        self.names = names
        self.matches = matches
        counts = np.array([len(match.keys) for match in matches], dtype=np.int32)
        self.ambiguous = counts > 1
        for position in np.flatnonzero(self.ambiguous).tolist():
            self.ambiguous[position] = not is_accession(names[position])
        self.found = (counts > 0) & ~self.ambiguous
        self._counts = counts
        self._starts = np.cumsum(counts) - counts
        self._keys = np.fromiter(chain.from_iterable(match.keys for match in matches), np.int32)

    @classmethod
    def of(cls, names: Sequence[str], indexes: Sequence[ProteinIndex]) -> "Matches":
        return cls(names, [find(name, indexes) for name in names])

    def join(self, rows: pd.DataFrame, column: str) -> pd.DataFrame:
        """Turn a column of positions, all found, into keys. A row is repeated for each protein."""
        positions = rows[column].to_numpy()
        places = self._starts[positions]
        if self._counts.max(initial=0) > 1:
            counts = self._counts[positions]
            rows = rows.iloc[np.repeat(np.arange(len(rows)), counts)]
            ends = np.cumsum(counts)
            places = np.repeat(places - (ends - counts), counts) + np.arange(len(rows))
        return rows.assign(**{column: self._keys[places]})

    def named(self, chosen: NDArray[np.bool_], positions: Any) -> list[str]:
        """Return the ids that are `chosen` and occur in `positions`."""
        used = np.zeros(len(self.names), dtype=bool)
        used[positions] = True
        return list(dict.fromkeys(self.names[i] for i in np.flatnonzero(chosen & used).tolist()))

    def shared(self, positions: Any) -> list[str]:
        """Return the ids that stand for several proteins of one network."""
        several = np.array([len(m.keys) > len(m.networks) for m in self.matches], dtype=bool)
        return self.named(several & self.found, positions)


def join_columns(
    rows: pd.DataFrame,
    columns: dict[str, Matches],
    indexes: Sequence[ProteinIndex],
    account: Account,
    *,
    may_be_none: bool = False,
) -> pd.DataFrame:
    """Return the rows whose ids are all found, and note in the account how many those are."""
    unknown = np.zeros(len(rows), dtype=bool)
    ambiguous = np.zeros(len(rows), dtype=bool)
    unknown_ids, ambiguous_ids, shared_ids = [], [], []
    for column, matches in columns.items():
        positions = rows[column].to_numpy()
        missing = ~matches.found & ~matches.ambiguous
        unknown |= missing[positions]
        ambiguous |= matches.ambiguous[positions]
        unknown_ids += matches.named(missing, positions)
        ambiguous_ids += matches.named(matches.ambiguous, positions)
        shared_ids += matches.shared(positions)

    total, cure = len(rows), _cure_for_ambiguity(columns)
    rows = account.drop(rows, unknown, NOT_FOUND)
    rows = account.drop(rows, ambiguous[~unknown], AMBIGUOUS)
    account.joined = len(rows) / total if total else None
    if total and len(rows) < FEW_JOINED * total:
        is_unknown = unknown.sum() >= (ambiguous & ~unknown).sum()
        ambiguity = f"Ids like {examples(ambiguous_ids, 3)} fit several proteins.{cure}"
        cause = mismatch(unknown_ids, indexes) if is_unknown else ambiguity
        message = f"{len(rows):,} of {total:,} rows joined. {cause}"
        if rows.empty and not may_be_none:
            raise InputError(account.file, message.removesuffix("."))
        account.warn(message)
    if ambiguous_ids:
        account.warn(
            f"These ids fit several proteins, and are left out: {examples(ambiguous_ids)}.{cure}"
        )
    if shared_ids:
        account.warn(
            f"These accessions count for each of their several proteins: {examples(shared_ids)}."
        )
    return rows


def _cure_for_ambiguity(columns: dict[str, Matches]) -> str:
    """Name the option that helps, if ids are ambiguous because several networks have them."""
    found = (
        match
        for matches in columns.values()
        for match in compress(matches.matches, matches.ambiguous)
    )
    if not any(len(set(match.networks)) > 1 for match in found):
        return ""
    option = "--network" if len(columns) == 1 else "--networks"
    return f" Several networks have them, so say with {option} which the file is for."


def mismatch(
    unknown_ids: Sequence[str], indexes: Sequence[ProteinIndex], can_map: bool = True
) -> str:
    """Say what the ids of the file and of the networks look like, and what may join them."""
    theirs = "; ".join(f"{i.network} has {', '.join(sorted(i.keys)[:2])}" for i in indexes[:5])
    folded = {name.casefold() for index in indexes for name in index.keys}
    if any(name.startswith(("BL_ORD_ID", "gnl|BL_ORD_ID")) for name in unknown_ids):
        cure = "The BLAST database lost its ids: build it with makeblastdb -parse_seqids."
    elif 2 * sum(name.casefold() in folded for name in unknown_ids) > len(unknown_ids):
        cure = "They differ only in upper and lower case, which matters in ids."
    elif not can_map:
        cure = "One of its columns must hold the networks' ids"
    else:
        cure = (
            "If these are two kinds of id, load a table between them with `mpgm load mapping`. "
            "Otherwise check that the file is for these networks."
        )
    return f"The file has ids like {', '.join(unknown_ids[:3])}, but {theirs}. {cure}"


def count_repeats(
    rows: pd.DataFrame, joined: pd.DataFrame, first: NDArray[Any], reason: str, account: Account
) -> None:
    """Count as repeats the `rows` that gave nothing among the `first` of `joined`."""
    account.drop(rows, ~rows.index.isin(joined.index[first]), reason)
