"""Lists of genes as people save them."""

import pytest
from hypothesis import given, strategies as st

from mpgm_graphdb import InputError
from mpgm_graphdb.loaders.formats.name_list import read_names
from mpgm_graphdb.loaders.text.input_file import InputFile


@pytest.mark.parametrize(
    "content",
    [
        "SRC\nID1\n",
        '"SRC"\n"ID1"\n',
        "Length\tSymbol\tlogFC\n6714\t4193\tSRC\t1.5\n3397\t983\tID1\t-2\n",
        '"","baseMean","padj"\n"SRC",3243.1,NA\n"ID1",1495.2,0.01\n',
        "Screen\ngene_biotype\tgene_name\tp\ncoding\tSRC\t0.1\ncoding\tNA\t1\nrna\tID1\t0.2\n",
        "Hits,,\n,,\n,baseMean,padj\nSRC,10.5,0.01\nID1,3,0.2\nNA,1,1\n",
        "Details\tValues\t\nSymbol\tscore\tnote\nSRC\t1.5\tgood\nID1\t2\tweak\n",
        ",fold,p\nSRC,1.5,<0.001\nID1,2,0.2\nNA,3,0.1\n",
        "Gene symbol\r\nSRC\r\n\r\nID1\r\n",
        "# Hits\nSRC\t2.5\nID1\t-1\n",
        '"","gene","p"\n"1","SRC",0.1\n"2","ID1",0.2\n',
        "rank;Gene name\n1;SRC\n2;ID1\n".encode("utf-16"),
    ],
)
def test_the_same_names(write, content):
    assert [*read_names(InputFile(write("list.txt", content))).names.values()] == ["SRC", "ID1"]


def test_a_table_that_leaves_doubt_needs_its_column(write):
    file = InputFile(write("list.txt", "SRC\tkinase\nID1\tinhibitor\n"))
    with pytest.raises(InputError, match=r"list\.txt.*--column"):
        read_names(file)
    assert read_names(file, "1").names == {1: "SRC", 2: "ID1"}


GENES = ["TP53", "SRC", "ID1", "7157", "ACTB;ACTG1", "PCNA (cyclin)", "unc-1", "human TP53", "A, B"]
ODD = [
    "hypothetical protein",
    "Gene",
    "Gene ID",
    "protein",
    "name",
    "# a remark",
    "",
    "NA",
    '5" end',
]


@given(st.lists(st.sampled_from(GENES + ODD), max_size=12), st.sampled_from(["\n", "\r\n"]))
def test_no_line_is_dropped_without_a_word(tmp_path_factory, others, ending):
    lines = [*others, "MDM2", "CDK1", "SOD1"]
    path = tmp_path_factory.mktemp("list") / "genes.txt"
    path.write_bytes(ending.join(lines).encode())
    names, passed_over = read_names(InputFile(path))
    assert sorted([*names, *passed_over]) == [n for n, line in enumerate(lines, 1) if line]
    for number, line in enumerate(lines, 1):
        if line in (*GENES, "MDM2", "CDK1", "SOD1"):
            assert names[number].replace(" ", "") == line.replace(" ", "")
