"""A column is taken by its name or by proof. Otherwise the message names the option."""

import pytest
from support import HUMAN, ReadNetwork, gaf_row, go, pairs, rows_of

from mpgm_graphdb import InputError

SYMBOLS = [("TP53", "MDM2"), ("TP53", "BRCA1"), ("TP53", "EP300"), ("MDM2", "EP300")]
ENTREZ = {"TP53": 7157, "MDM2": 4193, "BRCA1": 672, "EP300": 2033}


def lines(pattern, edges=SYMBOLS):
    return "".join(
        pattern.format(a=a, b=b, i=ENTREZ.get(a), j=ENTREZ.get(b)) + "\n" for a, b in edges
    )


def graphml(node):
    nodes = "".join(node.format(n=n, name=name) for n, name in enumerate(ENTREZ))
    place = {name: n for n, name in enumerate(ENTREZ)}
    edges = "".join(f'<edge source="{place[a]}" target="{place[b]}"/>' for a, b in SYMBOLS)
    return f'<graphml><key id="k" attr.name="label"/><graph>{nodes}{edges}</graph></graphml>'


@pytest.mark.parametrize(
    "text",
    [
        lines("{a}\t{i}\t{b}\t{j}\t0.9"),
        lines("{a} 1 {b}"),
        lines("{a},-0.5,{b}"),
        lines("{a}\tpp\t{b}\t0.9"),
        lines("{a} (pp) {b} = 0.9"),
        lines("{a}\tinteracts-with\t{b}\tBioGRID\t17"),
        "shared name\tweight\n" + lines("{a} (pp) {b}\t0.5") + "TP53 (pd) CDKN1A\t0.5\n",
        '"shared name","SUID"\n' + lines('"{a} (interacts with) {b}","{i}"'),
        "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\n" + lines("{a}\tbinds\t{b}\tx"),
        lines("{a}\t{b}") + "TP53\tCHEMBL25\nchebi:15422\tMDM2\nDB00945\tEP300\n",
        lines("{a}\tin-complex-with\t{b}") + "ATP\tchemical-affects\tTP53\n",
        lines("{a}\t{b}\tTwo-hybrid") + "TP53\tMYC\tAffinity Capture-RNA\nMYC\tMDM2\tProtein-RNA\n",
        lines("{a}\t{b}\tTwo-hybrid") + "TP53\tMYC\tSynthetic Lethality\n",
        graphml('<node id="{n}"><data key="k">{name}</data></node>'),
    ],
)
def test_the_partners_are_found(write, text):
    assert ReadNetwork(write("file", text)).edges == pairs(SYMBOLS)


@pytest.mark.parametrize(
    "text",
    [
        lines("{a}\t{a}p\t{b}\t{b}p"),
        lines("{a}\t{i}\t{b}\t{j}", SYMBOLS[:3]),
        "TP53 pp MDM2 0.5\nTP53 pp BRCA1\n",
    ],
)
def test_doubtful_partners_are_refused(write, text):
    with pytest.raises(InputError, match="--id-columns 1,3"):
        ReadNetwork(write("file", text))


@pytest.mark.parametrize("last", ["a,b\ta:b", "a:b\tb:a", "x_y\ta,b"])
def test_a_header_stays_one_above_ids_made_of_its_words(write, last):
    read = ReadNetwork(write("file", f"source\ttarget\nfoo\tbar\n{last}\n"))
    assert read.edges == pairs([("foo", "bar"), last.split("\t")])


def test_na_is_a_gap_only_where_it_can_be_no_protein(write):
    for text in (lines("{a}\t{b}", HUMAN) + "P04637\tNA\n", lines('"{a}" "{b}"') + '"TP53" NA\n'):
        with pytest.raises(InputError, match="line 5: an id is missing"):
            ReadNetwork(write("file", text))
    for text in ("HA\tNA\nM1\tNA\n", '"HA","NA"\n"M1","NA"\n'):
        read = ReadNetwork(write("file", text))
        assert read.ids == ["HA", "M1", "NA"]
        assert "NA is loaded as a protein" in read.account.warnings[0]


def test_biogrids_rna_rows(write):
    def row(a, b, system):
        return [1, a, b, *"-" * 8, system, "physical", "-", "-", 9606, 9606, "-", "-"]

    rows = [row(1, 2, "Two-hybrid"), row(1, 3, "Affinity Capture-RNA"), row(2, 3, "Protein-RNA")]
    read = ReadNetwork(write("file", rows))
    assert (read.account.format, read.edges) == ("biogrid", [("1", "2")])


BLAST = "P04637 P02340 77.3 390 40 3 1 393 1 390"


@pytest.mark.parametrize("end", ["4e-161 570", "4e-161 570 393 390", "4e-161 570 99"])
def test_blasts_twelve_columns_and_more(write, end):
    assert rows_of("scores", write("file", f"{BLAST} {end}\n"))[0][0].score == 570


@pytest.mark.parametrize(
    "end", ["4e-161 99", "4e-161 99 570", "4e-161 393 570", "393 390 4e-161 570", "570 4e-161"]
)
def test_other_columns_in_the_place_of_the_bit_score(write, end):
    with pytest.raises(InputError, match="--score-column"):
        rows_of("scores", write("file", f"{BLAST} {end}\n"))


ONE, TWO = go(1), go(2)


@pytest.mark.parametrize(
    "text",
    [
        f"query\thit\tGO\ng1\tP04637\t{ONE}\n",
        f"gene\tbest hit\tGO\ng1\tP04637\t{ONE}\n",
        f"##\n#query\tseed_ortholog\tevalue\tGOs\ng0\tP38398\t1e-9\t-\ng1\tP04637\t1e-9\t{ONE}\n",
        f"gene\tterm\twith/from\tnote\ng1\t{ONE}\t{TWO}\tx\n",
        f"gene\tGO ID\tGO parents\ng1\t{ONE}\t{TWO}\n",
        f"g1\tenables\t{ONE}\ng1\tNOT|enables\t{TWO}\n",
        f"gene\tqualifier\tterm\ng1\tenables\t{ONE}\ng1\tNOT enables\t{TWO}\n",
        f"gene,term,negated\ng1,{ONE},False\ng1,{TWO},True\n",
        f",0,1\n0,g1,{ONE}\n",
        f"MGI:g1\t\tRO:0002327\t{ONE}\tPMID:1\tECO:0000314\t{TWO}\n",
    ],
)
def test_a_term_goes_to_its_own_protein(write, text):
    assert [row[1:3] for row in rows_of("annotations", write("file", text))[0]] == [("g1", ONE)]


@pytest.mark.parametrize("text", [f"g1\tP04637\t{ONE}\n", f"g1\t{ONE}\tIC\t{TWO}\n"])
def test_doubtful_annotations_are_refused(write, text):
    with pytest.raises(InputError, match="--id-columns"):
        rows_of("annotations", write("file", text))


def test_evidence_from_its_ontology(write):
    text = "".join(f"DB\tg1\tenables\t{ONE}\tPMID:1\tECO:{n:07}\n" for n in (314, 7669, 1))
    rows, _ = rows_of("annotations", write("file", text))
    assert [row.evidence for row in rows] == ["IDA", "IEA", "UNSTATED"]


def test_a_damaged_first_row_is_no_header(write):
    rows = [gaf_row("g1", 1), gaf_row("g2", 1)]
    rows[0][4] = f"<b>{ONE}</b>"
    with pytest.raises(InputError, match="line 1: column 5"):
        rows_of("annotations", write("file", rows))


@pytest.mark.parametrize("separator", ",;\t")
def test_a_cell_of_terms_may_hold_line_breaks(write, separator):
    rows = [("protein", "GO ids"), ("P04637", f'"{go(1)}\n{go(2)}"'), ("Q00987", go(3))]
    path = write("terms.csv", "".join(separator.join(row) + "\n" for row in rows))
    found = [row[:3] for row in rows_of("annotations", path)[0]]
    assert found == [(2, "P04637", go(1)), (2, "P04637", go(2)), (4, "Q00987", go(3))]


def test_stray_quotes_in_a_gaf_join_no_rows(write):
    rows = [gaf_row("P04637", 1, symbol='"p53'), gaf_row("Q00987", 2, symbol='mdm2"')]
    found = [row[:3] for row in rows_of("annotations", write("a.gaf", rows))[0]]
    assert found == [(1, "P04637", go(1)), (2, "Q00987", go(2))]


def test_evidence_that_is_no_code_is_named(write):
    rows = [("P04637", go(1), "IDA"), ("Q00987", go(2), "IAE?"), ("P38398", go(3), "IEA")]
    found, account = rows_of("annotations", write("terms.tsv", rows))
    assert [row.evidence for row in found] == ["IDA", "UNSTATED", "IEA"]
    assert "'IAE?' on line 2" in account.warnings[0]


def test_a_header_may_be_shorter_than_the_rows(write):
    rows = [
        ("symbol", "support"),
        (7157, "TP53", 22059, "Trp53", "OMA"),
        (7157, "TP53", 1, "X", "Y"),
    ]
    found, account = rows_of("orthologs", write("cut.tsv", rows))
    assert [(row.left, row.right) for row in found] == [("TP53", "Trp53"), ("TP53", "X")]
    assert "from columns 'support' and 4" in account.warnings[0]


@pytest.mark.parametrize("stand_in", ["UNKNOWN", "unmapped", "n/a", "--", "Not found"])
def test_a_stand_in_among_accessions_is_no_protein(write, stand_in):
    rows = [("P04637", f"Q0098{n}") for n in range(4)] + [("P04637", stand_in)]
    with pytest.raises(InputError, match="line 5: an id is missing"):
        ReadNetwork(write("network.tsv", rows))
    assert len(ReadNetwork(write("network.tsv", rows), skip_incomplete=True).edges) == 4


@pytest.mark.parametrize("separator", "\t,;")
@pytest.mark.parametrize("cell", ['"a\nb"', '"a\nb; c, d\ne"', '"a\n\n# b\nc"'])
def test_a_line_break_in_a_quoted_cell(write, separator, cell):
    rows = [["P04637", "x", "GO:0000001"], ["Q00987", cell, "GO:0000002"]] * 2
    file = write("terms.txt", "".join(separator.join(row) + "\n" for row in rows))
    found = [[row.protein, row.term] for row in rows_of("annotations", file)[0]]
    assert found == [row[::2] for row in rows]


@pytest.mark.parametrize("name", ["AF-{}-F1-model_v4", "{}"])
@pytest.mark.parametrize("bits", [412, -2147483648])
def test_foldseeks_scores_do_not_pass_for_those_of_sequences(write, name, bits):
    counts = [0.128, 749, 513, 0, 259, 1007, 9, 597]
    rows = [
        ["P04637", name.format(hit), *counts, "2.579E-13", bits] for hit in ("P02340", "P23804")
    ]
    with pytest.raises(InputError, match="Foldseek"):
        rows_of("scores", write("hits.m8", rows))
