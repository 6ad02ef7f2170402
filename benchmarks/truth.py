"""The reference data as the program reads it, and how couples are judged against a truth."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from mpgm_graphdb import FolderOptions, Monitor
from mpgm_graphdb.arrays.graph import Graph, Ints, Scores
from mpgm_graphdb.db import Catalog
from mpgm_graphdb.loaders.folders.scanning import scan
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.computed_scores import given_pairs
from mpgm_graphdb.loaders.planning.folder import join_folder
from mpgm_graphdb.loaders.planning.orthology import survey_of
from mpgm_graphdb.orthology.inputs import Species
from mpgm_graphdb.orthology.rivals import Rivals

TRUE_SUPPORT = 3
PROTOSTOMES = ["fly", "worm"]


def table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, sep=r"\s+", header=None, comment="#", keep_default_na=False)


def read_species(folder: Path, names: list[str] | None = None) -> Species:
    """Return what `mpgm run` hands to `infer_orthology` for this folder. It needs no database."""
    blank = Draft.of(None, Catalog({}, [], {}, None))
    draft = join_folder(blank, scan(folder, names), FolderOptions(), Monitor()).draft
    return survey_of(draft, given_pairs(draft)).species


@dataclass(frozen=True)
class Case:
    """Some species with their true couples."""

    species: Species
    is_judged: np.ndarray
    true: Scores
    unsure: Scores | None = None
    is_complete: bool = False
    """The judged proteins have all their true couples listed, so one judged end is enough."""
    is_decoy: np.ndarray | None = None
    """Every couple of these proteins is false."""

    @property
    def graph(self) -> Graph:
        return self.species.graph

    @classmethod
    def of_orthologs(cls, species: Species, truth: Path) -> "Case":
        """Judge by the couples that several methods agree on."""
        genes = pd.read_csv(truth / "genes.tsv.gz", sep="\t")
        rows = pd.read_csv(truth / "orthologs.tsv.gz", sep="\t").query(f"support >= {TRUE_SUPPORT}")
        is_judged = _are_listed(species.graph, genes.rename(columns={"accession": "acc"}))
        return cls(species, is_judged, _couples(species.graph, rows))

    @classmethod
    def of_curated(cls, species: Species, prefix: str) -> "Case":
        """Judge by the files of genes and of couples whose paths begin with `prefix`."""
        genes, rows = (
            pd.read_table(f"{prefix}{n}.tsv.gz", dtype=str) for n in ("genes", "couples")
        )
        graph, is_judged = species.graph, _are_listed(species.graph, genes)
        true, unsure = (_couples(graph, rows[rows["kind"] == kind]) for kind in ("true", "unsure"))
        return cls(species, is_judged, true.only(is_judged[np.stack(true.couples)].all(0)), unsure)

    @classmethod
    def of_families(cls, species: Species, families: pd.DataFrame) -> "Case":
        """Within a family, the genes of fly and worm are orthologs of all deuterostomes' genes."""
        rows = families.merge(families, on="family", suffixes=("A", "B"))
        rows = rows[rows["netA"].isin(PROTOSTOMES) & ~rows["netB"].isin(PROTOSTOMES)]
        is_sure = (rows["kindA"] == "true") & (rows["kindB"] == "true")
        is_judged = _are_listed(species.graph, families[families["kind"] == "true"])
        true, unsure = (_couples(species.graph, rows[kept]) for kept in (is_sure, ~is_sure))
        return cls(species, is_judged, true, unsure, is_complete=True)

    @classmethod
    def of_groups(cls, species: Species, group: Ints) -> "Case":
        """Proteins of two species are a true couple if they share a group other than -1."""
        rows = pd.DataFrame({"group": group, "network": species.graph.proteins.network})
        rows = rows.reset_index()[group >= 0]
        rows = rows.merge(rows, on="group").query("network_x < network_y")
        left, right = rows[["index_x", "index_y"]].to_numpy().T
        return cls(species, group >= 0, Scores(len(group), left, right, np.ones(len(left))))

    @cached_property
    def pairs(self) -> list[str]:
        """The pairs of networks that have true couples."""
        return sorted(set(self.pair_of(np.stack(self.true.couples))))

    def pair_of(self, ends: Ints) -> np.ndarray:
        names, network = self.graph.proteins.networks, self.graph.proteins.network[ends]
        return np.array([[f"{a}-{b}" for b in names] for a in names])[network[0], network[1]]

    def judges(self, ends: Ints) -> np.ndarray:
        network = self.graph.proteins.network
        has_truth = np.zeros((network.max() + 1,) * 2, bool)
        has_truth[*network[np.stack(self.true.couples)]] = True
        is_known = self.is_judged[ends].sum(axis=0) >= (1 if self.is_complete else 2)
        is_sure = self.unsure.of(*ends) == 0 if self.unsure else True
        return is_known & is_sure & has_truth[*network[ends]] | self.has_decoy(ends)

    def has_decoy(self, ends: Ints) -> np.ndarray:
        if self.is_decoy is None:
            return np.zeros(ends.shape[1], bool)
        return self.is_decoy[ends].any(axis=0)

    def figures(self, couples: Scores, pair: str | None = None) -> tuple[float, float, float]:
        """Precision over the judged couples, recall over the true ones, and F1."""
        ends, wanted = np.stack(couples.couples), np.stack(self.true.couples)
        ends = ends[:, self.judges(ends)]
        if pair:
            ends, wanted = (part[:, self.pair_of(part) == pair] for part in (ends, wanted))
        right, found, true = self.true.of(*ends).sum(), ends.shape[1], wanted.shape[1]
        return right / max(found, 1), right / true, 2 * right / (found + true)

    def couples_miscalibration(self, probabilities: Scores, pair: str | None = None) -> float:
        ends = np.stack(probabilities.couples)
        kept = self.judges(ends) & (probabilities.values >= 0.1)
        kept &= self.pair_of(ends) == pair if pair else True
        return miscalibration(probabilities.values[kept], self.true.of(*ends[:, kept]))


def _are_listed(graph: Graph, genes: pd.DataFrame) -> np.ndarray:
    return pd.Index(graph.proteins.labels).isin(genes["net"] + ":" + genes["acc"])


def _couples(graph: Graph, rows: pd.DataFrame) -> Scores:
    """Those rows of `netA`, `accA`, `netB` and `accB` whose proteins the graph has."""
    place = pd.Series(range(len(graph.proteins)), graph.proteins.labels)
    ends = [(rows[f"net{end}"] + ":" + rows[f"acc{end}"]).map(place) for end in "AB"]
    left, right = np.sort(pd.concat(ends, axis=1).dropna().to_numpy(np.int64)).T
    return Scores(len(place), left, right, np.ones(len(left))).highest()


def family_figures(graph: Graph, found: Ints, families: pd.DataFrame) -> np.ndarray:
    """For each curated family, as Orthobench counts: its right, wrong and true pairs.

    `found` has each protein's family, or 0.
    """
    number, counts = pd.Series(found, graph.proteins.labels), []
    sizes = number.value_counts()
    for _, rows in families.groupby("family"):
        our_family = (rows["net"] + ":" + rows["acc"]).map(number)
        sure = our_family[rows["kind"] == "true"]
        m = sure[sure > 0].value_counts()
        k = sizes[m.index] - our_family.value_counts()[m.index]
        pairs = (m * (m - 1) / 2).sum(), (m * k).sum(), len(sure) * (len(sure) - 1) / 2
        counts.append(np.divide(pairs, len(sure) - 1))
    return np.array(counts)


def miscalibration(claimed: np.ndarray, is_right: np.ndarray) -> float:
    """The distance of the claims from the share that is right in ten bins, by the bins' sizes."""
    bins = (claimed * 10).astype(int).clip(max=9)
    return np.abs(np.bincount(bins, claimed - is_right)).sum() / len(claimed)


def group_numbers(graph: Graph, folder: Path) -> Ints:
    """Return each protein's true group by the folder's files, or -1."""
    groups = {entry.networks[0]: table(entry.path) for entry in scan(folder).of_kind("truth")}
    named = pd.concat(pd.Series(rows[1].array, f"{n}:" + rows[0]) for n, rows in groups.items())
    return pd.factorize(named.reindex(graph.proteins.labels))[0]


def reciprocal_best_hits(graph: Graph) -> Scores:
    """Return the couples in which each is the other's best hit. Ties go to the first couple."""
    scores = graph.scores
    order = np.argsort(np.argsort(-scores.values, kind="stable")).astype(float)
    rivals = Rivals(np.stack(scores.couples), graph.proteins.network)
    return scores.only((rivals.better(-order) == 0).all(axis=0))


def aligned_couples(numbers: Ints) -> Scores:
    """Of a one-to-one alignment, given as each protein's tuple or 0."""
    tuples = pd.Series(range(len(numbers)))[numbers > 0].groupby(numbers[numbers > 0]).agg(list)
    left, right = np.array([couple for mates in tuples for couple in combinations(mates, 2)]).T
    return Scores(len(numbers), left, right, np.ones(len(left)))
