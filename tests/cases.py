"""Small random inputs of the method, and their alignment in memory."""

from itertools import combinations

import pandas as pd
from hypothesis import strategies as st

from mpgm_graphdb import align_frames

# Python and Java sort the last two differently: by code point, and by UTF-16 unit.
IDS = ["p1", "p10", "p2", "P3", "é", "zz9", "q4", "r5", "ﬁ", "𝛂"]


@st.composite
def cases(draw):
    edges = {}
    for network in draw(
        st.lists(st.sampled_from(["B", "a", "a2", "c", "d"]), min_size=2, unique=True)
    ):
        possible = st.sampled_from(list(combinations(IDS, 2)))
        edges[network] = draw(st.lists(possible, min_size=4, max_size=22, unique=True))
    proteins = sorted({(n, p) for n in edges for edge in edges[n] for p in edge})
    couples = st.sampled_from([(u, v) for u, v in combinations(proteins, 2) if u[0] != v[0]])
    scores = draw(st.dictionaries(couples, st.sampled_from([10, 50, 80, 90, 200]), max_size=25))
    scores[draw(couples)] = 100
    return edges, scores


def in_memory(edges, scores, **options):
    networks = {name: pd.DataFrame(pairs) for name, pairs in edges.items()}
    rows = {}
    for ((first, u), (second, v)), score in scores.items():
        rows.setdefault((second, first), []).append((v, u, score))
    return align_frames(
        networks,
        {pair: pd.DataFrame(r) for pair, r in rows.items()},
        **{"refine": "none"} | options,
    )
