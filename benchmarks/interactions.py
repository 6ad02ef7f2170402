"""How many predicted interactions a later database has, and what predicting them costs.

python benchmarks/interactions.py DATA STORE

STORE holds DATA/intact-2015 after `mpgm run`. BioGRID of 2019 judges, and has no part in the fit.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import Bench
from scipy import sparse
from truth import table

from mpgm_graphdb import MPGM

TOPS = (1000, 10_000)


def as_matrix(pairs: pd.DataFrame, ids: pd.Index) -> sparse.csr_array:
    a, b = (ids.get_indexer(pairs.iloc[:, end]) for end in (0, 1))
    kept = (a >= 0) & (b >= 0) & (a != b)
    one_way = sparse.csr_array((np.ones(kept.sum()), (a[kept], b[kept])), (len(ids),) * 2)
    return ((one_way + one_way.T) > 0).astype(np.float32)


def best_pairs(scores: np.ndarray, is_open: np.ndarray) -> np.ndarray:
    flat = np.where(is_open, scores, -1).ravel()
    best = np.argpartition(-flat, max(TOPS))[: max(TOPS)]
    return np.stack(np.divmod(best[np.argsort(-flat[best], kind="stable")], len(scores)))


def compare(mpgm: MPGM, data: Path, network: str) -> None:
    old = table(data / f"intact-2015/networks/{network}.interaction.gz")
    new = table(data / f"biogrid-2019/{network}.net.gz")
    ids = pd.Index(np.unique(old.iloc[:, :2]))
    known, later = as_matrix(old, ids), as_matrix(new, ids)
    judged = np.flatnonzero(ids.isin(new.to_numpy().ravel()))
    is_open = np.triu(known[judged][:, judged].toarray() == 0, 1)

    degree = known.sum(axis=1)
    step = known @ sparse.diags_array(1 / np.sqrt(degree.clip(min=1)))
    ours = mpgm.predict_interactions(networks=network, top=4 * max(TOPS))
    ours = ours[ours[["id", "partner"]].isin(set(ids[judged])).all(axis=1)]
    ranked = {
        "predict interactions": np.stack([ids.get_indexer(ours[c]) for c in ("id", "partner")]),
        "The product of the degrees": judged[best_pairs(np.outer(*[degree[judged]] * 2), is_open)],
        "Paths of length three": judged[
            best_pairs(step[judged] @ (step @ known[:, judged].toarray()), is_open)
        ],
    }
    for name, ends in ranked.items():
        right = later[*ends]
        print(f"| {network} | {name} |", " / ".join(f"{right[:k].mean():.3f}" for k in TOPS), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("store", type=Path)
    given = parser.parse_args()
    with MPGM(store=given.store) as mpgm, tempfile.TemporaryDirectory() as folder:
        for network in ("sc", "hs"):
            compare(mpgm, given.data, network)
        cost = Bench(given.store).mpgm("predict", "interactions", "--out", f"{folder}/all.tsv")
    memory = f"{cost.own_memory / 1e6:,.0f} MB, and {cost.total_memory / 1e6:,.0f} with the server"
    print(f"All species: {cost.seconds:.0f} s, {memory}")


if __name__ == "__main__":
    main()
