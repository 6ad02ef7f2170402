"""A table as people save it gives the clean file's rows, or an error that names the cause."""

import bz2
import gzip
import io
import lzma
import os
import threading

import pandas as pd
import pytest
from specimens import workbook, zipped
from support import ReadNetwork, rows_of

from mpgm_graphdb import InputError
from mpgm_graphdb.loaders.text import limits

EDGES = [("TP53", "MDM2"), ("TP53", "BRCA1"), ("EGFR", "KRAS"), ("MDM2", "EGFR"), ("KRAS", "Dvír")]
CLEAN = "".join(f"{a}\t{b}\n" for a, b in EDGES)
CSV = CLEAN.replace("\t", ",")
FRAME = pd.DataFrame(EDGES, columns=["bait", "prey"])
ENTREZ = pd.DataFrame([(7157, 4193), (7157, 672), (1956, 3845), (4193, 1956)])


def edges(path, **options):
    return [row[1:3] for row in rows_of("network", path, **options)[0]]


def scores(path, **options):
    return [row.score for row in rows_of("scores", path, **options)[0]]


def each_line(template):
    return "".join(template.format(a, b, n) + "\n" for n, (a, b) in enumerate(EDGES, 1))


SAVED_AS = {
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "two marked files joined": CLEAN[:10].encode("utf-8-sig") + CLEAN[10:].encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "accents apart": CLEAN.replace("í", "i\u0301"),
    "CRLF and DOS's end": CLEAN.replace("\n", "\r\n") + "\x1a",
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip twice": gzip.compress(gzip.compress(CLEAN.encode())),
    "bzip2": bz2.compress(CLEAN.encode(), 1),
    "xz": lzma.compress(CLEAN.encode()),
    "zip": zipped(**{"README.txt": "hello", "__MACOSX/._a": "x", "a/b.tsv": CLEAN}),
    "xlsx": workbook(notes=pd.DataFrame(), data=FRAME),
    "commas": CSV,
    "semicolons with a hint": "sep=;\n" + each_line("{};{};0,5"),
    "spaces and decimal commas": each_line("  {}   {} 0,5"),
    "bars": each_line("{}|{}"),
    "padding": each_line(" {} ,\u00a0{} , 1"),
    "quotes": each_line('"{}" , "{}"'),
    "empty rows and columns": each_line(",{},{},,\n,,,,\n   "),
    "one row typed with spaces": CLEAN.replace("\t", "  ", 1),
    "a title": "Table S2, all interactions\n\n" + CSV,
    "details above a header": "Exported:,2024-05-01\nSource,IntAct\nGene A,Gene B\n" + CSV,
    "a header twice": "from,to\n" + CSV[:10] + "from,to\n" + CSV[10:],
    "a header in a comment": "#weight\tsource\ttarget\n" + each_line("1\t{}\t{}"),
    "such a header, and an empty last column": "#kind,source,target,\n" + each_line("x,{},{},"),
    "a fence": f"```tsv\n{CLEAN}```\n",
    "a note over two lines": "source,target,note\n" + each_line('{},{},"x\ny"'),
    "Cytoscape's table": "source,interaction,target\n" + each_line("{},pp,{}"),
    "pandas with its index": FRAME.to_csv(),
    "pandas with no names": pd.DataFrame(EDGES).to_csv(),
    "pandas read and saved again": pd.read_csv(io.StringIO(FRAME.to_csv())).to_csv(index=False),
    "R's write.csv": '"","V1","V2"\n' + each_line('"{2}","{0}","{1}"'),
    "R's write.table": '"V1" "V2"\n' + each_line('"{2}" "{0}" "{1}"'),
    "row names that are text": ",first,second\n" + each_line("edge{2},{0},{1}"),
    "spaces, also in the header": "Protein A Protein B\n" + each_line("{} {}"),
    "row numbers with no header": each_line("{2}\t{0}\t{1}"),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_every_form_gives_the_same_edges(write, form):
    assert edges(write("file", SAVED_AS[form])) == EDGES


@pytest.mark.parametrize(
    "text",
    [
        ENTREZ.to_csv(),
        ENTREZ.to_csv(index=False, header=False),
        ENTREZ.set_axis(["GeneA", "GeneB"], axis=1).astype(float).to_csv(sep="\t"),
        ENTREZ.set_axis(["regulator", "regulated"], axis=1).to_csv(index=False),
        "0,1\n" + ENTREZ.to_csv(index=False, header=False),
    ],
)
def test_ids_that_are_numbers(write, text):
    assert edges(write("file", text)) == [(str(a), str(b)) for a, b in ENTREZ.to_numpy()]


@pytest.mark.parametrize(
    "rows",
    [
        [("gene1", "gene2"), ("gene3", "gene4"), ("gene5", "gene6")],
        [("0", "1"), ("1", "2"), ("2", "3")],
        [("A", "B"), ("C", "D")],
        [("SRC", "DST"), ("SRC", "EGFR")],
        [("heat shock protein", "TP53"), ("TP53", "MDM2")],
    ],
)
def test_a_first_row_of_data_is_no_header(write, rows):
    assert edges(write("file", rows)) == rows


def test_the_user_can_say_what_cannot_be_seen(write):
    file = write("file", [("this", "that", "x"), ("a", "b", "c")])
    assert edges(file, header=True, id_columns=("3", "THIS")) == [("c", "a")]
    assert edges(write("file", "from,to\na,b\n"), header=False) == [("from", "to"), ("a", "b")]
    book = write("file", workbook(first=FRAME, second=FRAME[:1]))
    assert edges(book, member="second") == EDGES[:1]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16-le"])
def test_the_first_accent_may_come_late(write, encoding):
    text = "TP53\tMDM2\n" * 60_000 + "KRAS\tDvír\n"
    assert edges(write("file", text.encode(encoding)))[-1] == ("KRAS", "Dvír")


def test_mixed_encodings_merge_no_ids(write):
    start = (CLEAN + "Dvír\tα-Cat\n" + "TP53\tMDM2\n" * 60_000).encode()
    line = start.count(b"\n") + 1
    with pytest.raises(InputError, match=f"line {line}: .*UTF-8"):
        ReadNetwork(write("file", start + "Xé\tXè\n".encode("cp1252")))


def test_a_late_letter_of_windows_1252(write):
    content = CLEAN + "TP53\tMDM2\n" * 60_000 + "Xé\tXè\n"
    assert edges(write("file", content.encode("cp1252")))[-1] == ("Xé", "Xè")


def test_the_content_counts_and_not_the_name(write):
    assert edges(write("unpacked by a browser.tsv.gz", CLEAN)) == EDGES


def test_a_pipe(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    threading.Thread(target=(tmp_path / "pipe").write_bytes, args=[CLEAN.encode()]).start()
    assert edges(tmp_path / "pipe") == EDGES


@pytest.mark.parametrize(
    ("cells", "options", "expected"),
    [
        (["570,5", "1900"], {}, [570.5, 1900]),
        (["570,5", "1.900"], {}, [570.5, 1900]),
        (["570.5", "1,900"], {}, [570.5, 1900]),
        (["1,234.5", "1 900", "1'900", "1e3"], {}, [1234.5, 1900, 1900, 1000]),
        (["1.900", "2.500"], {}, [1.9, 2.5]),
        (["570", "1,900"], {"decimal": "."}, [570, 1900]),
        (["570", "1,900"], {"decimal": ","}, [570, 1.9]),
    ],
)
def test_numbers(write, cells, options, expected):
    assert scores(write("file", [("a1", "b1", cell) for cell in cells]), **options) == expected


@pytest.mark.parametrize(
    "cells",
    [["570", "1,900"], ["570", "1.900"], ["570.5", "780,5"], ["570", "1_000"], ["570", "5 bits"]],
)
def test_doubtful_numbers_are_refused(write, cells):
    with pytest.raises(InputError, match=f"line 2: '{cells[1]}'"):
        scores(write("file", [("a1", "b1", cell) for cell in cells]))


REFUSED = {
    "web page": b"\n<!DOCTYPE html><html>",
    "LFS pointer": b"version https://git-lfs.github.com/spec/v1\n",
    "empty": b"\xef\xbb\xbf \n",
    "old Excel": b"\xd0\xcf\x11\xe0" + bytes(100),
    "binary": bytes(range(256)),
    "incomplete": gzip.compress(CLEAN.encode())[:-4],
    "damaged": zipped(a=CLEAN)[:-30],
    "--member: a, b": zipped(a=CLEAN, b=CLEAN),
    "--sheet: a, b": workbook(a=FRAME, b=FRAME),
    "line 3: a quote": CSV.replace("EGFR,KRAS", '"EGFR,KRAS'),
    "line 2: a quote": CLEAN.replace("\tBRCA1", '\t"BRCA1').replace("\tEGFR", '\tEGFR"'),
    "line 2: this row has 3 fields.*hold spaces": "a1 a2\na2 heat shock\na3 a4\n",
    "could be ids or row numbers": ENTREZ.to_csv(header=False),
    "only one column": "TP53\nMDM2\n",
    "matrix": ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "line 2: the line is longer": b"a\tb\n" + b"x" * (2 * limits.LINE_CHARACTERS),
    "times its size": gzip.compress((b"a\tb" + b" " * 999 + b"\n") * 80_000),
    "nested more than 3": gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a\tb")))),
    "entities": '<!DOCTYPE x [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
    "entities, which": '<!DOCTYPE x [<!ENTITY a SYSTEM "absent.txt">]><graphml>&a;</graphml>',
    "nested more than 100": "<graphml>" + "<a>" * 1000,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(write, cause):
    with pytest.raises(InputError, match=f"file.*{cause}"):
        edges(write("file", REFUSED[cause]))


def test_deeply_nested_json(write):
    with pytest.raises(InputError, match="nested"):
        rows_of("ontology", write("file", '{"a":' * 100_000))


@pytest.mark.parametrize(
    ("protein", "cause"), [("a\x1b[0m", "control character"), ("a" * 501, "longer")]
)
def test_what_cannot_be_an_id(write, protein, cause):
    with pytest.raises(InputError, match=f"line 6: the id.*{cause}"):
        ReadNetwork(write("file", [*EDGES, ("TP53", protein)]))


@pytest.mark.parametrize(("kind", "second"), [("truth", "FO"), ("network", "b"), ("mapping", "x_")])
def test_ids_that_count_up_from_one_are_no_header(write, kind, second):
    rows, account = rows_of(
        kind, write("a.tsv", [(f"a{i}", f"{second}{i}") for i in range(1, 700)])
    )
    assert (rows[0].line, account.skipped_lines) == (1, [])


def test_a_long_comment_is_passed_over(write):
    assert edges(write("file", f"# {'x' * 1_000_000}\n{CLEAN}")) == EDGES
