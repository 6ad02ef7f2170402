"""Files of each kind, damaged at random."""

import gzip

import pandas as pd
from hypothesis import strategies as st
from specimens import BY_KIND, workbook, zipped
from support import EVERYTHING, HUMAN

EFFORT = 40 if EVERYTHING else 1
WORKBOOK = workbook(a=pd.DataFrame(HUMAN))
TROUBLE = [
    *'\t\n\r ,;"|#!:-.[]{}<>&\\0\x00²é',
    "sep=",
    "NA",
    "1e999",
    "9" * 5000,
    "GO:",
    "\\ud800",
    "taxid:",
]


@st.composite
def spoiled(draw, content):
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(content)))
        end = start + draw(st.sampled_from([0, 0, 1, 3, 10, 50, 1000]))
        insert = draw(st.sampled_from(["", *TROUBLE]).map(str.encode) | st.binary(max_size=3))
        content = content[:start] + insert + content[end:]
    return content


def contents(kind):
    own = st.sampled_from(BY_KIND[kind]).map(str.encode)
    any_kind = st.sampled_from([text for texts in BY_KIND.values() for text in texts]).map(
        str.encode
    )
    packed = (
        own.map(lambda text: gzip.compress(text, mtime=0))
        | own.map(lambda text: zipped(a=text))
        | st.just(WORKBOOK)
    )
    soup = st.lists(st.sampled_from([*TROUBLE, "a", "P04637", "1"])).map(
        lambda parts: "".join(parts).encode()
    )
    return st.one_of(
        *(base.flatmap(spoiled) for base in (own, own, own, any_kind, packed)), soup, st.binary()
    )
