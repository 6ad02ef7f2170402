"""From the rows of a network's file to one species' distinct interactions."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.core import InputError, examples, is_other_molecule, same_species
from mpgm_graphdb.loaders.tables.account import Account
from mpgm_graphdb.loaders.tables.rows import Interaction, categories, codes, gather

NO_PROTEIN = "an interactor is no protein"


@dataclass(frozen=True)
class NetworkTable:
    """The interactions of one species. A protein is its position in the sorted `ids`."""

    ids: list[str]
    low: NDArray[np.int64]
    high: NDArray[np.int64]
    aliases: list[tuple[int, str]]
    symbols: list[tuple[int, str]]
    taxon: int | None


def network_of(given: Iterable[Interaction], taxon: int | None, account: Account) -> NetworkTable:
    """Return the distinct interactions between two proteins of one species."""
    rows, taxon = _one_species(
        gather(given, Interaction, account, ("left", "right")), taxon, account
    )
    ids = sorted({*categories(rows["left"]), *categories(rows["right"])})
    position = {protein: i for i, protein in enumerate(ids)}
    ends = {
        end: np.array([position[p] for p in categories(rows[end])], np.int32)[codes(rows[end])]
        for end in ("left", "right")
    }
    low, high = np.minimum(*ends.values()), np.maximum(*ends.values())
    pairs = pd.DataFrame({"line": rows["line"], "pair": low.astype(np.int64) * len(ids) + high})
    is_other = np.array(list(map(is_other_molecule, ids)), bool)
    has_other = is_other[low] | is_other[high]
    pairs = account.drop(pairs, has_other, NO_PROTEIN)
    pairs = account.drop(pairs, (low == high)[~has_other], "a self-loop")
    pairs = account.drop(pairs, pairs["pair"].duplicated(), "a repeated interaction")
    if pairs.empty:
        raise account.nothing_left("interaction")
    low, high = np.divmod(np.sort(pairs["pair"].to_numpy()), len(ids))

    connected = np.union1d(low, high)
    place = np.full(len(ids), -1)
    place[connected] = np.arange(len(connected))
    aliases, symbols = (
        sorted(
            (int(place[i]), name)
            for i, name in _names(rows, ends, kind)
            if place[i] >= 0 and name not in ("", "-", ids[i])
        )
        for kind in ("aliases", "symbol")
    )
    connected_ids = [ids[i] for i in connected]
    return NetworkTable(connected_ids, place[low], place[high], aliases, symbols, taxon)


def _one_species(
    rows: pd.DataFrame, asked: int | None, account: Account
) -> tuple[pd.DataFrame, int | None]:
    """Return the rows of the species asked for, or else of the commonest. Taxon 0 fits any."""
    counts: dict[Any, int] = rows["taxon"][rows["taxon"] != 0].value_counts().to_dict()
    taxa = sorted(counts, key=lambda taxon: (-counts[taxon], taxon))
    if not taxa:
        return rows, asked
    wanted = asked or taxa[0]
    matching = [taxon for taxon in taxa if same_species(taxon, wanted)]
    listed = examples(f"{taxon} ({counts[taxon]:,} rows)" for taxon in taxa)
    if not matching:
        cause = f"no interaction is of taxon {wanted}. Choose --taxon from: {listed}"
        raise InputError(account.file, cause)
    if len(matching) < len(taxa) and not asked:
        account.warn(f"It has the taxa {listed}. {wanted} is loaded; --taxon chooses another.")
    return account.drop(rows, ~rows["taxon"].isin([0, *matching]), "of another species"), wanted


def _names(rows: pd.DataFrame, ends: dict[str, np.ndarray], kind: str) -> set[tuple[int, str]]:
    """Return pairs of a protein's position and a name of it, from the columns of that `kind`."""
    named: set[tuple[int, str]] = set()
    for end, proteins in ends.items():
        texts = categories(rows[f"{end}_{kind}"])
        if any(texts):
            distinct = np.unique(
                proteins.astype(np.int64) * len(texts) + codes(rows[f"{end}_{kind}"])
            )
            for protein, text in (divmod(code, len(texts)) for code in distinct.tolist()):
                named.update((protein, alias.strip()) for alias in texts[text].split("|"))
    return named
