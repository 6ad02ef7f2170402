"""How well the functions of a species are predicted when its annotation file is left out.

python benchmarks/functions.py DATA STORE

STORE holds DATA/intact-2015 after `mpgm run`, and gives the truth. The baseline copies the terms of
each protein's best annotated hit. Reading the exported GAF needs `pip install goatools`.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
from counterparts import row
from goatools.anno.gaf_reader import GafReader
from proteomes import scratch

from mpgm_graphdb import MPGM, MeasureOptions, as_gaf
from mpgm_graphdb.arrays.graph import Flags
from mpgm_graphdb.insight.predictions import transfer
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import Matrix, matrix, ones, only

SURE = 0.9


def without_annotations(data: Path, species: str) -> tuple[pd.DataFrame, pd.DataFrame, int]:
    """Return the predictions, the sure counterparts, and the rows that GOATOOLS reads as GAF."""
    with scratch() as folder, MPGM(store=folder / ".mpgm") as mpgm:
        (folder / "in").mkdir()
        for file in (data / "intact-2015").resolve().glob("*/*.gz"):
            if file.name != f"{species}.gaf.gz":
                (folder / "in" / file.name).symlink_to(file)
        mpgm.run(folder / "in")
        predicted = mpgm.predict_functions(networks=species)
        (folder / "new.gaf").write_text(as_gaf(predicted))
        read = len(GafReader(str(folder / "new.gaf"), prt=None).associations)
        return predicted, mpgm.counterparts(networks=species, min_probability=SURE), read


def precision_and_recall(terms: Matrix, truth: Inputs, is_judged: Flags) -> tuple[float, float]:
    go = truth.annotations
    found = only(ones(terms), is_judged, (go.terms["level"] == go.level).to_numpy())
    right = found.multiply(go.cut).sum()
    return right / found.nnz, right / only(go.cut, is_judged).nnz


def judge(truth: Inputs, data: Path, species: str) -> None:
    graph, go = truth.graph, truth.annotations
    predicted, sure, read = without_annotations(data, species)
    is_own = graph.proteins.network == graph.proteins.networks.index(species)
    has_cut_terms = (np.diff(go.cut.indptr) > 0) & graph.is_native
    proteins = predicted["id"].map(graph.proteins.numbers[species])
    ours = matrix(proteins, predicted["term"].map(go.places), go.cut.shape) @ go.ancestors

    hits = transfer.hits(truth)
    best = hits[(has_cut_terms & ~is_own)[hits["hit"]]].drop_duplicates("protein")
    theirs = matrix(best["protein"], best["hit"], (len(is_own),) * 2) @ go.cut

    annotated = truth.proteins["label"][np.diff(go.implied.indptr) > 0]
    sure = sure[(sure["counterpart_network"] + ":" + sure["counterpart_id"]).isin(annotated)]
    row(
        species,
        *precision_and_recall(ours, truth, has_cut_terms & is_own),
        *precision_and_recall(theirs, truth, has_cut_terms & is_own),
        sure["id"].drop_duplicates().isin(predicted["id"]).mean(),
        f"{read:,} of {len(predicted):,}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("store", type=Path)
    given = parser.parse_args()

    def read(database: object) -> Inputs:
        inputs = Inputs(database, sorted(mpgm.status().networks), MeasureOptions())
        _ = inputs.annotations, inputs.proteins
        return inputs

    with MPGM(store=given.store) as mpgm:
        truth = mpgm._connection.read(read)
    row("Hidden", "Precision", "Recall", "The best hit's", "Its recall", "With a term", "GAF rows")
    for species in ("sc", "dm", "ce"):
        judge(truth, given.data, species)


if __name__ == "__main__":
    main()
