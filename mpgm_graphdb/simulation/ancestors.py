"""The graph that the networks descend from, as its number of nodes and its distinct edges."""

import tempfile
from pathlib import Path

import igraph
import numpy as np
import pandas as pd
from scipy.optimize import brentq

from mpgm_graphdb.arrays.graph import Floats, Ints, distinct_edges
from mpgm_graphdb.core import InputError
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.core.seeded_igraph import seeded_igraph
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.tables import Account
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.simulation.model import Family, SamplingModel


def ancestor(model: SamplingModel, rng: np.random.Generator) -> tuple[int, Ints]:
    """Return the number of the ancestor's nodes, and a row for each of its edges."""
    nodes = int(model.nodes)
    if model.ancestor is not None:
        nodes, ends = _from_file(InputFile(model.ancestor))
    elif model.model == Family.BARABASI_ALBERT:
        ends = _barabasi_albert(nodes, model.degree, rng)
    elif model.model == Family.CHUNG_LU:
        weights = _power_law(nodes, model.degree, model.exponent)
        shape = (rng.poisson(nodes * model.degree / 2), 2)
        ends = rng.choice(nodes, shape, p=weights / weights.sum())
    else:
        ends = _erdos_renyi(nodes, model.degree / (nodes - 1), rng)
    return nodes, np.column_stack(distinct_edges(nodes, ends))


def _erdos_renyi(nodes: int, chance: float, rng: np.random.Generator) -> Ints:
    """Draw the edges of G(n, p), in which the pair (low, high) has the number C(high, 2) + low."""
    pairs = nodes * (nodes - 1) // 2
    chosen = rng.choice(pairs, rng.binomial(pairs, chance), replace=False, shuffle=False)
    first_of_high = np.arange(nodes) * np.arange(-1, nodes - 1) // 2
    high = np.searchsorted(first_of_high, chosen, "right") - 1
    return np.column_stack([chosen - first_of_high[high], high])


def _power_law(nodes: int, degree: float, exponent: float) -> Floats:
    """Return expected degrees.

    The highest is √(their sum), so that no edge has a chance above 1.
    """

    def weights(offset: float) -> Floats:
        falling: Floats = (np.arange(nodes) + offset) ** (-1 / (exponent - 1))
        return falling * (degree / float(falling.mean()))

    def excess(offset: float) -> float:
        return float(weights(offset)[0] - np.sqrt(nodes * degree))

    return weights(brentq(excess, 1, 1e15, maxiter=500) if excess(1) > 0 else 1)


def _barabasi_albert(nodes: int, degree: float, rng: np.random.Generator) -> Ints:
    brought = (degree / 2 + rng.random(nodes)).astype(int)  # Half the degree, on average.
    with seeded_igraph(int(rng.integers(2**63))), tempfile.TemporaryDirectory() as folder:
        # As a Python list, the edges of millions of nodes would take gigabytes.
        path = Path(folder, "edges")
        igraph.Graph.Barabasi(nodes, brought.tolist(), outpref=True).write_edgelist(str(path))
        return pd.read_csv(path, sep=" ", header=None).to_numpy(np.int64)


def _from_file(file: InputFile) -> tuple[int, Ints]:
    rows = read_rows("network", file, ReadOptions(), Account(file.name))
    ids = [end for row in rows if row.left != row.right for end in (row.left, row.right)]
    if not ids:
        raise InputError(file.name, "it holds no interaction between two proteins")
    numbers, distinct = pd.factorize(np.array(ids, object), sort=True)
    return len(distinct), numbers.astype(np.int64).reshape(-1, 2)
