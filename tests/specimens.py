"""One small file of each format, about the same few proteins."""

import io
import json
import re
import zipfile

import pandas as pd
from support import HUMAN, gaf_row, go, obo


def text(rows, separator="\t"):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def workbook(**sheets):
    """The same bytes on every run: the times that Excel files record are set to one moment."""
    content = io.BytesIO()
    with pd.ExcelWriter(content) as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, startrow=2, startcol=1)
    archive, now = zipfile.ZipFile(content), re.compile(rb"[0-9-]{10}T[0-9:]{8}")
    parts = {
        name: now.sub(b"2020-01-01T00:00:00", archive.read(name)) for name in archive.namelist()
    }
    return zipped(**parts)


def mitab_row(a, b, taxa=(9606, 9606), kind="0915", score=0.6, aliases="-", negative="false"):
    ids = [protein if ":" in protein else f"uniprotkb:{protein}" for protein in (a, b)]
    start = [*ids, "-", "-", aliases, "-", 'psi-mi:"MI:0018"(two hybrid)', "-", "pubmed:1"]
    middle = [*(f"taxid:{taxon}(name)" for taxon in taxa), f'psi-mi:"MI:{kind}"(name)', "-", "-"]
    return [*start, *middle, f"intact-miscore:{score}", *["-"] * 20, negative]


def biogrid_row(a, b, kind="physical", accessions=("-", "-")):
    start = [1, a, b, 10, 11, "-", "-", f"SYM{a}", f"SYM{b}", "old|older", "-", "Two-hybrid", kind]
    middle = ["-", "PUBMED:1", 9606, 9606, "-", "-", "-", '"open quote', "-", "BIOGRID"]
    return [*start, *middle, accessions[0], "-", "-", accessions[1], *["-"] * 10]


def iri(number):
    return f"http://purl.obolibrary.org/obo/GO_{number:07}"


NODES = sorted({protein for edge in HUMAN for protein in edge})
NUMBERED = [(NODES.index(a) + 1, NODES.index(b) + 1) for a, b in HUMAN]

NETWORKS = {
    "edges": text(HUMAN),
    "mitab": text(mitab_row(f"{a}-2", b) for a, b in HUMAN),
    "sif": "P04637 pp Q00987 P38398 Q09472\nQ00987 pp Q09472\nLONE\nP38398 pd Q00987\n",
    "leda": "LEDA.GRAPH\nstring\nint\n-2\n4\n"
    + "".join(f"|{{{node}}}|\n" for node in NODES)
    + "4\n"
    + "".join(f"{a} {b} 0 |{{}}|\n" for a, b in NUMBERED),
    "graphml": '<graphml><key id="k" for="node" attr.name="name"/><graph>\n'
    + "".join(f'<edge source="n{a}" target="n{b}"/>\n' for a, b in NUMBERED)
    + "".join(f'<node id="n{n}"><data key="k">{p}</data></node>\n' for n, p in enumerate(NODES, 1))
    + "</graph></graphml>",
}
BIOGRID = text(
    [
        biogrid_row(7157, 4193, accessions=("P04637", "Q00987|Q99999")),
        biogrid_row(7157, 672, "genetic"),
    ]
)
STRING = "protein1 protein2 combined_score\n" + text(
    [("9606.E1", "9606.E2", 400), ("9606.E2", "9606.E1", 400), ("9606.E2", "9606.E3", 399)], " "
)

SCORES = {
    "table": text([("P04637", "P02340", 570.5), ("Q00987", "P23804", 780)]),
    "blast": "# Fields: subject id, query id, bit score, score\nP02340\tP04637\t570.5\t1400\n",
    "m8": text([("P04637", "P02340", 0.7, 390, 80, 3, 1, 390, 1, 387, "1E-50", 570.5)]),
}
ONTOLOGIES = {
    "obo": obo(
        {
            1: [],
            2: [f"is_a: {go(1)} ! root", f"alt_id: {go(20)}"],
            3: [f"relationship: part_of {go(2)}"],
        }
    ),
    "obograph": json.dumps(
        {
            "graphs": [
                {
                    "nodes": [
                        {"id": iri(n), "lbl": f"term {n}", "type": "CLASS"} for n in (1, 2, 3)
                    ],
                    "edges": [
                        {"sub": iri(2), "pred": "is_a", "obj": iri(1)},
                        {
                            "sub": iri(3),
                            "pred": "http://purl.obolibrary.org/obo/BFO_0000050",
                            "obj": iri(2),
                        },
                    ],
                }
            ]
        }
    ),
}
ANNOTATIONS = {
    "gaf": "!gaf-version: 2.2\n"
    + text([gaf_row("P04637", 2), gaf_row("Q00987", 3, qualifier="NOT")]),
    "gene2go": text(
        [(9606, 7157, go(2), "IDA", "enables", "-"), (9606, 4193, go(3), "IDA", "NOT enables", "-")]
    ),
    "list": text([("protein", "terms"), ("P04637", f"{go(2)}; {go(3)}"), ("Q00987", "")]),
}
MAPPINGS = {
    "idmapping": text(
        [("P04637", "GeneID", 7157), ("P04637", "UniRef50", "U1"), ("P04637", "NCBI_TaxID", 9606)]
    ),
    "string-aliases": text(
        [("9606.E1", "P04637", "UniProt_AC"), ("9606.E1", "7157", "KEGG_GENEID")]
    ),
    "table": text([("From", "To"), ("7157", "P04637"), ("4193", "")]),
}
ORTHOLOGS = {
    "table": "netA\taccA\tnetB\taccB\nhuman\tP04637\tmouse\tP02340\nmouse\tP23804\thuman\tQ00987\n",
    "alliance": (
        "# Data type: Orthology\n"
        "Gene1ID\tGene1Symbol\tGene1SpeciesTaxonID\tGene2ID\tGene2Symbol\tGene2SpeciesTaxonID\n"
        "HGNC:11998\tTP53\tNCBITaxon:9606\tMGI:98834\tTrp53\tNCBITaxon:10090\n"
        "HGNC:11998\tTP53\tNCBITaxon:9606\tRGD:3889\tMdm2\tNCBITaxon:10116\n"
        "MGI:96952\tMdm2\tNCBITaxon:10090\tHGNC:6973\tMDM2\tNCBITaxon:9606\n"
    ),
    "hcop": (
        "human_entrez_gene\thuman_symbol\tmouse_entrez_gene\tmouse_symbol\tsupport\n"
        "7157\tTP53\t22059\tTrp53\tEnsembl,OMA,Panther\n"
        "7157\tTP53\t17246\tMdm2\tOrthoDB,OrthoDB,OrthoDB\n"
        "-\tMDM2\t17246\tMdm2\tEnsembl,NCBI,OMA,Panther\n"
    ),
    "biomart": (
        "Gene stable ID,Gene name,Mouse gene stable ID,Mouse gene name\n"
        "ENSG00000141510,TP53,ENSMUSG00000059552,Trp53\n"
        "ENSG00000135679,MDM2,ENSMUSG00000020184,Mdm2\n"
        "ENSG00000012048,BRCA1,,\n"
    ),
    "orthofinder": (
        "Orthogroup\tHomo_sapiens\tMus_musculus\n"
        "OG0000001\tsp|P04637|P53_HUMAN, sp|Q9H3D4|P63_HUMAN\tsp|P02340|P53_MOUSE\n"
        "OG0000002\tQ00987\tP23804\n"
    ),
}
BY_KIND = {
    "orthologs": list(ORTHOLOGS.values()),
    "genes": ["net\taccession\nhuman\tP04637\n", "P04637\nP02340\n"],
    "network": [*NETWORKS.values(), BIOGRID, STRING],
    "scores": list(SCORES.values()),
    "ontology": list(ONTOLOGIES.values()),
    "constraints": [
        "format-version: 1.2\n\n[Term]\nid: GO:0000002\nproperty_value: RO:0002161 NCBITaxon:4751\n"
    ],
    "annotations": list(ANNOTATIONS.values()),
    "mapping": list(MAPPINGS.values()),
    "truth": [text([("P04637", "g1"), ("Q00987", "g2")])],
    "seeds": ["human:P04637\tmouse:P02340\n", "human\tmouse\nP04637\tP02340\n", "P04637 -1\n"],
    "sequences": [">sp|P04637|P53_HUMAN\nMEEPQ\nSDPSV*\n>Q00987\nmcntn\n"],
}
