"""Whatever a file holds, reading it gives rows or one of our own errors."""

from contextlib import suppress

import pytest
from hypothesis import given, settings, strategies as st
from specimens import BY_KIND
from spoiling import EFFORT, contents
from support import rows_of

from mpgm_graphdb import InputError
from mpgm_graphdb.loaders.formats import FORMATS
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.formats.tuple_files import read_tuples
from mpgm_graphdb.loaders.text.input_file import InputFile

NAMED = {
    "ontology": lambda term: term.id,
    "constraints": lambda term: term.id,
    "genes": lambda gene: gene.id,
    "orthologs": lambda row: row.left or row.left_symbol or row.right or row.right_symbol,
}


@pytest.mark.parametrize("kind", BY_KIND)
@settings(max_examples=150 * EFFORT)
@given(data=st.data())
def test_reading(write, kind, data):
    file = write("file", data.draw(contents(kind)))
    with suppress(InputError):
        if kind == "sequences":
            assert all(map(str.isalpha, read_sequences(InputFile(file)).values()))
        elif kind == "seeds":
            assert all(line >= 1 for line, _ in read_tuples(InputFile(file), ["human", "mouse"]))
        else:
            format = data.draw(st.none() | st.sampled_from([f.name for f in FORMATS[kind]]))
            cutoff = data.draw(st.sampled_from([None, 0.5]))
            rows, _ = rows_of(kind, file, format=format, min_confidence=cutoff)
            assert all(map(NAMED.get(kind, lambda row: row[1] and row[2]), rows))
