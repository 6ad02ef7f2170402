"""How well `enrich` finds a complex and its term, and whether its p-values are those of others.

python benchmarks/screens.py DATA STORE

STORE holds DATA/intact-2015 after `mpgm run`. The p-values need `pip install goatools gseapy`.
"""

import argparse
import gzip
import tempfile
from pathlib import Path

import gseapy
import numpy as np
import pandas as pd
from goatools.go_enrichment import GOEnrichmentStudy
from goatools.obo_parser import GODag
from sklearn.metrics import average_precision_score

from mpgm_graphdb import MPGM, MeasureOptions
from mpgm_graphdb.arrays.matrices import adjacency, as_matrix
from mpgm_graphdb.arrays.products import ties
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import matrix
from mpgm_graphdb.prediction.missing_links import Witnesses
from mpgm_graphdb.prediction.nearness import nearness

SMALLEST = 4
COMPLEXES = 50
GENES = "MATCH (p:PROTEIN {network: 'sc'}) WHERE p.foreign IS NULL RETURN p.id AS id"
ANNOTATIONS = """MATCH (p:PROTEIN {network: 'sc'})-[:ANNOTATED_WITH]->(t) WHERE p.foreign IS NULL
RETURN p.id AS id, t.id AS term"""


def ranking(inputs: Inputs, complexes: pd.DataFrame) -> None:
    """The mean average precision for the hidden half of each complex."""
    graph, rng = inputs.graph, np.random.default_rng(0)
    witnesses = Witnesses(graph, as_matrix(inputs.probabilities.at_least(0.5)))
    print("| Species | Complexes | Counting neighbours | Own network | With other species |")
    for place, network in enumerate(graph.proteins.networks):
        of_species = witnesses.members(place)
        ids = pd.Index(inputs.proteins["id"][of_species])
        rows = complexes[(complexes["net"] == network) & complexes["accession"].isin(ids)]
        groups = {tuple(sorted(set(one))) for _, one in rows.groupby("complex")["accession"]}
        known = adjacency(graph.native)[of_species, of_species]
        tight = ties(known)
        together, found = tight + witnesses.carried(place, links=witnesses.tight), []
        for group in sorted(group for group in groups if len(group) >= SMALLEST):
            members = rng.permutation(ids.get_indexer(group))
            given = np.isin(np.arange(len(ids)), members[: len(members) // 2]).astype(float)
            wanted, is_open = np.isin(np.arange(len(ids)), members), given == 0
            scores = known @ given, nearness(tight, given), nearness(together, given)
            found.append([average_precision_score(wanted[is_open], s[is_open]) for s in scores])
        figures = " | ".join(f"{value:.2f}" for value in np.mean(found, axis=0))
        print(f"| {network} | {len(found)} | {figures} |")


def p_values(mpgm: MPGM, data: Path, complexes: pd.DataFrame) -> None:
    """For 100 yeast subunits, against a random half of the genes."""
    terms = mpgm.query(ANNOTATIONS).groupby("id")["term"].agg(set)
    hits = terms.index.intersection(complexes["accession"], sort=False)[:100].tolist()
    background = sorted({*hits, *terms.sample(frac=0.5, random_state=0).index})
    ours = mpgm.enrich(hits, background=background, networks="sc").terms.set_index("term")
    with tempfile.NamedTemporaryFile(suffix=".obo") as file:
        file.write(gzip.decompress((data / "intact-2015/go/go.obo.gz").read_bytes()))
        file.flush()
        dag = GODag(file.name, optional_attrs={"relationship"}, prt=None)
    study = GOEnrichmentStudy(
        background,
        terms[background].to_dict(),
        dag,
        relationships={"part_of"},
        alternative="greater",
        log=None,
    )
    theirs = pd.Series({row.GO: row.p_uncorrected for row in study.run_study(hits, prt=None)})
    gap = (ours["p_value"] / theirs[ours.index] - 1).abs().max()
    print(f"The p-values of {len(ours)} terms differ from GOATOOLS's by a share of {gap:.1g}.")


def own_terms(mpgm: MPGM, inputs: Inputs, complexes: pd.DataFrame) -> None:
    """Give the members of complexes that GO has a term of the same name for, and look for that."""
    terms = inputs.annotations.terms
    named = pd.Series(terms["id"].array, terms["name"].str.lower())
    rows = complexes[complexes["in_intact_2015"] == 1]
    rows = rows.assign(term=rows["name"].str.lower().map(named[~named.index.duplicated()])).dropna()
    groups = [group for _, group in rows.groupby(["net", "complex"]) if len(group) >= SMALLEST]
    found = []
    for place in np.random.default_rng(0).permutation(len(groups))[:COMPLEXES]:
        network, term = groups[place][["net", "term"]].iloc[0]
        table = mpgm.enrich(list(groups[place]["accession"]), networks=network, top=1).terms
        first = table[table["group"] <= 3]
        by_p_value = most_specific(table, inputs).sort_values("p_value", kind="stable")[:3]
        found.append(
            [
                term in set(listed["term"])
                for listed in (by_p_value, first[first["leads_group"]], first)
            ]
        )
    print("| Complexes | Three rows by p-value | Three leading terms | Three groups |")
    print(f"| {len(found)} |", *(f"{share:.2f} |" for share in np.mean(found, axis=0)))


def most_specific(table: pd.DataFrame, inputs: Inputs) -> pd.DataFrame:
    """Leave out each term whose hits a descendant has too, as a list without groups would."""
    go = inputs.annotations
    table = table.assign(place=table["term"].map(go.places)).sort_values("place")
    counts = matrix([0] * len(table), table["place"], (1, len(go.terms)), table["hits"].to_numpy())
    return table[table["place"].isin(go.most_specific(counts).indices)]


def gene_sets(mpgm: MPGM, complexes: pd.DataFrame) -> None:
    """Test yeast's complexes as a GMT file, on 100 of their subunits."""
    genes = mpgm.query(GENES)["id"].tolist()
    rows = complexes[(complexes["net"] == "sc") & complexes["accession"].isin(genes)]
    sets, hits = (
        rows.groupby("complex")["accession"].agg(list),
        list(rows["accession"].unique()[:100]),
    )
    with tempfile.NamedTemporaryFile("w", suffix=".gmt") as file:
        file.writelines("\t".join([name, "complex", *genes]) + "\n" for name, genes in sets.items())
        file.flush()
        ours = mpgm.enrich(hits, networks="sc", sets=file.name).tested.set_index("term")
        theirs = gseapy.enrich(hits, file.name, background=genes).results.set_index("Term")
    gap = (ours["p_value"][theirs.index] / theirs["P-value"] - 1).abs().max()
    print(f"The p-values of {len(theirs)} gene sets differ from GSEApy's by a share of {gap:.1g}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("store", type=Path)
    given = parser.parse_args()
    complexes = pd.read_table(given.data / "truth/complexes.tsv.gz")
    with MPGM(store=given.store) as mpgm:
        networks = sorted(mpgm.status().networks)
        read = mpgm._connection.read
        inputs = read(lambda database: Inputs(database, networks, MeasureOptions(part_of=True)))
        ranking(inputs, complexes)
        own_terms(mpgm, inputs, complexes)
        gene_sets(mpgm, complexes)
        p_values(mpgm, given.data, complexes)


if __name__ == "__main__":
    main()
