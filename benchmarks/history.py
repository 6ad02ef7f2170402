"""How right the species tree, the families and the losses are, as the tables of docs/history.md.

python benchmarks/history.py DATA [--seeds 2]

The animals go through `mpgm run`, with their tree and with their files renamed. The simulated
species and the variations of the yeasts go through `infer_orthology`.
"""

import argparse
import json
import random
import subprocess
import time
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path

import dendropy
import numpy as np
import pandas as pd
import pyham
from asymmetric import simulate
from counterparts import row
from evolution import species_of
from proteomes import OURS, scratch, timed
from reference import Reference
from truth import family_figures

from mpgm_graphdb.arrays.graph import Rated
from mpgm_graphdb.orthology.history.reconstruction import reconstruct
from mpgm_graphdb.orthology.history.trees import Basis, Clade, KnownClades
from mpgm_graphdb.orthology.inference import Orthology, homologs_of, infer_orthology

ANIMALS = "((fly,worm),(ciona,((tetraodon,zebrafish),(chicken,(opossum,(dog,((human,chimp),(mouse,rat))))))));"  # noqa: E501


def splits(clades: set[Clade]) -> set[frozenset[Clade]]:
    """Return the inner branches of a tree, whatever its root."""
    everyone = max(clades, key=len)
    return {frozenset([c, everyone - c]) for c in clades if 1 < len(c) < len(everyone) - 1}


def clades_of(newick: str, renamed: dict[str, str]) -> set[Clade]:
    nodes = dendropy.Tree.get(data=newick, schema="newick").internal_nodes()
    leaves = ([leaf.taxon.label for leaf in node.leaf_iter()] for node in nodes)
    return {frozenset(renamed.get(name, name) for name in names) for names in leaves}


def pairs_by_pyham(newick: str, orthoxml: Path) -> set[frozenset[str]]:
    """Return the pairs of genes that part at a speciation, as pyham reads the file."""
    ham, pairs = pyham.Ham(newick, str(orthoxml), use_internal_name=True), set()

    def genes_below(node: object) -> list[str]:
        if isinstance(node, pyham.Gene):
            return [f"{node.genome.name}:{node.prot_id}"]
        lineages: dict[object, list[str]] = {}
        for child in node.children:
            lineages.setdefault(child.arose_by_duplication or child, []).extend(genes_below(child))
        genes: list[str] = []
        for lineage in lineages.values():
            pairs.update(map(frozenset, product(genes, lineage)))
            genes += lineage
        return genes

    for family in ham.get_list_top_level_hogs():
        genes_below(family)
    return pairs


def animals(data: Reference, has_tree: bool) -> None:
    files = sorted((data.root / "curated/animals").resolve().glob("*.fasta.gz"))
    names = [file.name.partition(".")[0] for file in files]
    real = {name if has_tree else f"x{place:02}": name for place, name in enumerate(names)}
    with scratch() as folder:
        (folder / "in").mkdir()
        for name, file in zip(real, files, strict=True):
            (folder / f"in/{name}.fasta.gz").symlink_to(file)
        if has_tree:
            (folder / "in/species.nwk").write_text(ANIMALS)
        seconds, _ = timed([OURS, "run", "in"], folder)

        def ask(*words: str) -> pd.DataFrame:
            return pd.DataFrame(
                json.loads(subprocess.check_output([OURS, *words, "--json"], cwd=folder))
            )

        members, couples = ask("families"), ask("counterparts")
        subprocess.run(
            [OURS, "export", "--format", "orthoxml", "--out", "x.xml"], cwd=folder, check=True
        )
        newick = (folder / "mpgm-results/default.species.nwk").read_text()
        implied = pairs_by_pyham(newick, folder / "x.xml")

    ends = (couples[f"{side}network"] + ":" + couples[f"{side}id"] for side in ("", "counterpart_"))
    likely = set(map(frozenset, zip(*ends, strict=True)))
    number = pd.Series(members["family"].array, members["network"].map(real) + ":" + members["id"])
    graph = data.animals.graph
    found = number.reindex(graph.proteins.labels, fill_value=0).to_numpy()
    right, wrong, true = family_figures(graph, found, data.families).sum(axis=0)
    ours, theirs = splits(clades_of(newick, real)), splits(clades_of(ANIMALS, {}))
    row(
        "With their tree" if has_tree else "Renamed",
        *(right / (right + wrong), right / true, 2 * right / (right + wrong + true)),
        *(len(ours & theirs), len(ours - theirs)),
        2 * len(implied & likely) / (len(implied) + len(likely)),
        round(seconds),
    )


def cost_of_the_history(data: Reference) -> None:
    found = infer_orthology(species := data.animals.species)
    homologs, start = homologs_of(species, found.searched), time.process_time()
    reconstruct(
        homologs,
        Rated(found.rated.probabilities, 0),
        KnownClades(Basis.TAXONOMY),
        found.completeness,
    )
    row(
        "Processor seconds of the animals' history, with the tree inferred",
        time.process_time() - start,
    )


def simulated(seeds: int) -> None:
    row(
        "Seed",
        "Splits found",
        "False splits",
        "Root",
        "Losses",
        "Precision, recall",
        "With the tree",
    )
    for seed in range(seeds):
        truth = simulate(12, 1000, seed)
        clades = {clade for clade in truth.clades if len(clade) > 1}
        given = KnownClades(Basis.GIVEN, max(clades, key=len), dict.fromkeys(clades))
        found = [
            infer_orthology(s) for s in (truth.species, replace(truth.species, known_clades=given))
        ]
        figures = []
        for orthology in found:
            true_family = (
                pd.Series(truth.family).groupby(orthology.family).agg(lambda true: true.mode()[0])
            )
            families = orthology.history.families.items()
            losses = {(true_family[n], name) for n, family in families for name in family.lost_in}
            right = len(losses & truth.losses)
            figures.append(f"{right / max(1, len(losses)):.3f}, {right / len(truth.losses):.3f}")
        tree = found[0].history.species_tree
        ours, theirs = splits(set(tree.bases)), splits(clades)
        is_resolved = tree.bases[tree.root] is not Basis.UNRESOLVED
        root = (
            "wrong"
            if set(tree.children[tree.root]) - truth.clades
            else "right"
            if is_resolved
            else "unresolved"
        )
        row(seed, len(ours & theirs), len(ours - theirs), root, len(truth.losses), *figures)


def robustness(data: Reference) -> None:
    """Add poor input to the three yeasts, and compare their families and losses."""
    species, rng = data.yeasts.species, random.Random(0)
    numbers = species.graph.proteins.numbers
    yeasts = {
        name: [species.sequences[p] for p in of_id.values()] for name, of_id in numbers.items()
    }

    def families(found: Orthology, among: set[str]) -> dict[frozenset[tuple[str, str]], set[str]]:
        """Return each family's genes in these species, with those of them that have lost it."""
        parts = (
            ({g for g in f.tree.genes() if g[0] in among}, f)
            for f in found.history.families.values()
        )
        return {frozenset(genes): among & {*f.lost_in} for genes, f in parts if len(genes) > 1}

    part = rng.sample(yeasts["cgla"], int(0.7 * len(yeasts["cgla"])))
    variations = {
        "One stray protein": {"x": [yeasts["scer"][100][:80]]},
        "500 fragments": {
            "x": [gene[len(gene) // 3 :][:80] for gene in rng.sample(yeasts["scer"], 500)]
        },
        "70% of C. glabrata, as a fourth species": {"x": part},
        "70% of C. glabrata, in its place": {"cgla": part},
    }
    whole = infer_orthology(species_of(yeasts))
    row("Input", "Families changed", "Losses added", "Losses of the poor input", "Its completeness")
    for name, poor in variations.items():
        found, (added,) = infer_orthology(species_of(yeasts | poor)), poor
        before, after = (families(inferred, {*yeasts} - {added}) for inferred in (whole, found))
        new_losses = sum(len(lost - before.get(genes, set())) for genes, lost in after.items())
        lost = Counter(n for family in found.history.families.values() for n in family.lost_in)
        changed = np.mean([genes not in after for genes in before])
        row(name, changed, new_losses, lost[added], found.completeness[added].share)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--seeds", type=int, default=2)
    options = parser.parse_args()
    data = Reference(options.data)
    row(
        "Animals",
        "Precision",
        "Recall",
        "F1",
        "True splits",
        "False",
        "OrthoXML",
        "Processor seconds",
    )
    for has_tree in (True, False):
        animals(data, has_tree)
    cost_of_the_history(data)
    simulated(options.seeds)
    robustness(data)


if __name__ == "__main__":
    main()
