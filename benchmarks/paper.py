"""The paper's tables and curves on its five species, with its own figures beside ours.

python benchmarks/paper.py FOLDER TABLES.tsv [--out docs/images/paper.png]

TABLES.tsv has the columns coverage, measure, seeds_40, …, mpgm_150.
"""

import argparse
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from measuring import fresh_server

from mpgm_graphdb import MPGM, Measures
from mpgm_graphdb.output import plots

TABLED = (40, 80, 150)
CURVED = (40, 80, 150, 300, 500)
STAGES = ("seeds", "mpgm")


def print_tables(ours: dict[tuple[str, int], Measures], paper: pd.DataFrame) -> None:
    """Each cell is ours, then theirs."""
    columns = [(stage, score) for stage in STAGES for score in TABLED]
    print("| d | Measure |", " | ".join(f"{stage} {score}" for stage, score in columns), "|")
    print("| ---: | --- |" + " ---: |" * len(columns))
    for (coverage, measure), row in paper.iterrows():
        cells = []
        for stage, score in columns:
            measured = getattr(ours[stage, score].coverage[str(coverage)], measure)
            shape = ",.0f" if measured >= 100 else ".3f" if measure == "specificity" else ".2f"
            cells.append(f"{measured:{shape}} / {row[f'{stage}_{score}']:{shape}}")
        print(f"| {coverage} | {measure} |", " | ".join(cells), "|")


def curves(ours: dict[tuple[str, int], Measures], bound: pd.Series) -> Figure:
    figure = Figure((10, 3.2), layout="constrained")
    panels = {
        "Aligned proteins": lambda measures: measures.coverage["all"].proteins,
        "EC": lambda measures: measures.topology.ec,
        "CIQ": lambda measures: measures.topology.ciq,
    }
    for axes, (title, value) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        for stage, label in zip(STAGES, ("seeds", "after percolation"), strict=True):
            axes.plot(CURVED, [value(ours[stage, s]) for s in CURVED], marker="o", label=label)
        axes.set(title=title, xlabel="ℓ", ylim=(0, None))
    figure.axes[0].plot(CURVED, bound[list(CURVED)], "k--", label="bound on seeds")
    figure.axes[0].legend()
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("tables", type=Path)
    parser.add_argument("--out", type=Path, default=Path("paper.png"))
    arguments = parser.parse_args()

    ours = {}
    with fresh_server() as bench, MPGM(store=bench.store) as mpgm:
        mpgm.load_folder(arguments.folder)
        analysis = mpgm.analyse()
        for stage in STAGES:
            for score in CURVED:
                mpgm.align(
                    min_score=score,
                    seeds_only=stage == "seeds",
                    refine="none",
                    engine="memory",
                    replace=True,
                )
                ours[stage, score] = mpgm.evaluate()

    print_tables(ours, pd.read_csv(arguments.tables, sep="\t", index_col=[0, 1]))
    for key, measures in ours.items():
        print(*key, measures.coverage["all"].proteins, measures.topology)
    for table in analysis.tables.values():
        print(table.round(3).to_string(index=False))
    plots.save(curves(ours, analysis.by_score.set_index("min_score")["seed_bound"]), arguments.out)


if __name__ == "__main__":
    main()
