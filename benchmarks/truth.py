"""The reference data as graphs in memory, and how couples are judged against it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from mpgm_graphdb import FolderOptions, Monitor
from mpgm_graphdb.loaders.folders.scanning import scan
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.method.from_frames import graph_of
from mpgm_graphdb.method.graph import Graph, Ints, Scores
from mpgm_graphdb.method.probability.rivals import Rivals
from mpgm_graphdb.similarity.programs import Searcher, choose_program
from mpgm_graphdb.similarity.proteomes import Proteome, compare_proteomes

TRUE_SUPPORT = 3
PROTOSTOMES = ["fly", "worm"]


def table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, sep=r"\s+", header=None, comment="#", keep_default_na=False)


@dataclass(frozen=True)
class Frames:
    """A folder's networks, scores, true groups and sequences."""

    networks: dict[str, pd.DataFrame]
    scores: dict[tuple[str, ...], pd.DataFrame]
    groups: dict[str, pd.DataFrame]
    fasta: dict[str, Path]

    @classmethod
    def read(cls, folder: Path) -> "Frames":
        """A folder with no scores is searched."""
        found = scan(folder)
        networks, scores, groups = (
            {entry.networks: table(entry.path) for entry in found.of_kind(kind)}
            for kind in ("network", "scores", "truth")
        )
        named = [{name: frame for (name,), frame in own.items()} for own in (networks, groups)]
        fasta = {entry.networks[0]: entry.path for entry in found.of_kind("sequences")}
        frames = cls(named[0], scores, named[1], fasta)
        return frames if scores else frames.searched(choose_program(FolderOptions()))

    def searched(self, searcher: Searcher) -> "Frames":
        proteomes = {name: Proteome(name, [*own.values()]) for name, own in self.records.items()}
        found = compare_proteomes(proteomes, [*combinations(proteomes, 2)], searcher, Monitor())
        ids = {name: np.array([*own]) for name, own in self.records.items()}
        scores = {
            (a, b): pd.DataFrame({0: ids[a][hits.query], 1: ids[b][hits.subject], 2: hits.bits})
            for (a, b), hits in found.items()
        }
        return replace(self, scores=scores)

    @cached_property
    def records(self) -> dict[str, dict[str, str]]:
        return {name: read_sequences(InputFile(path)) for name, path in self.fasta.items()}

    def sequences(self, graph: Graph) -> dict[int, str]:
        return {
            numbers[name]: sequence
            for network, numbers in graph.proteins.numbers.items()
            for name, sequence in self.records.get(network, {}).items()
            if name in numbers
        }

    def graph(self, names: list[str] | None = None) -> Graph:
        chosen = set(names or self.networks or self.fasta)
        scores = {pair: frame for pair, frame in self.scores.items() if chosen >= set(pair)}
        networks = {name: own for name, own in self.networks.items() if name in chosen}
        graph = graph_of(networks, scores, {n: [*self.records[n]] for n in chosen - {*networks}})
        sequences = self.sequences(graph)
        lengths = [len(sequences.get(protein, "")) for protein in range(len(graph.proteins))]
        return replace(graph, lengths=np.array(lengths))


@dataclass(frozen=True)
class Case:
    """A graph with its truth."""

    graph: Graph
    is_judged: np.ndarray
    true: Scores
    sampled: float = 1
    """The share of its couples that a fit uses."""
    unsure: Scores | None = None
    is_complete: bool = False
    """The judged proteins have all their true couples listed, so one judged end is enough."""

    @classmethod
    def of_orthologs(cls, graph: Graph, truth: Path) -> "Case":
        genes = pd.read_csv(truth / "genes.tsv.gz", sep="\t")
        rows = pd.read_csv(truth / "orthologs.tsv.gz", sep="\t").query(f"support >= {TRUE_SUPPORT}")
        is_judged = pd.Index(graph.proteins.labels).isin(genes["net"] + ":" + genes["accession"])
        return cls(graph, is_judged, _couples(graph, rows))

    @classmethod
    def of_curated(cls, graph: Graph, stem: Path) -> "Case":
        genes, rows = (pd.read_table(f"{stem}.{n}.tsv.gz", dtype=str) for n in ("genes", "couples"))
        is_judged = pd.Index(graph.proteins.labels).isin(genes["net"] + ":" + genes["acc"])
        true, unsure = (_couples(graph, rows[rows["kind"] == kind]) for kind in ("true", "unsure"))
        return cls(graph, is_judged, true.only(is_judged[np.stack(true.couples)].all(0)), 1, unsure)

    @classmethod
    def of_families(cls, graph: Graph, families: pd.DataFrame) -> "Case":
        """Within a family, the genes of fly and worm are orthologs of all deuterostomes' genes."""
        rows = families.merge(families, on="family", suffixes=("A", "B"))
        rows = rows[rows["netA"].isin(PROTOSTOMES) & ~rows["netB"].isin(PROTOSTOMES)]
        is_sure = (rows["kindA"] == "true") & (rows["kindB"] == "true")
        sure = families[families["kind"] == "true"]
        is_judged = pd.Index(graph.proteins.labels).isin(sure["net"] + ":" + sure["acc"])
        true, unsure = (_couples(graph, rows[kept]) for kept in (is_sure, ~is_sure))
        return cls(graph, is_judged, true, 1, unsure, is_complete=True)

    @classmethod
    def of_groups(cls, graph: Graph, groups: dict[str, pd.DataFrame]) -> "Case":
        group = group_numbers(graph, groups)
        rows = pd.DataFrame({"group": group, "network": graph.proteins.network}).reset_index()
        rows = rows[group >= 0].merge(rows, on="group").query("network_x < network_y")
        left, right = rows[["index_x", "index_y"]].to_numpy().T
        return cls(graph, group >= 0, Scores(len(group), left, right, np.ones(len(left))))

    @cached_property
    def pairs(self) -> list[str]:
        """The pairs of networks that have true couples."""
        return sorted(set(self.pair_of(np.stack(self.true.couples))))

    def pair_of(self, ends: Ints) -> np.ndarray:
        names, network = self.graph.proteins.networks, self.graph.proteins.network[ends]
        return np.array([[f"{a}-{b}" for b in names] for a in names])[network[0], network[1]]

    def without(self, pair: str) -> "Case":
        """With no truth for that pair of networks."""
        return replace(self, true=self.true.only(self.pair_of(np.stack(self.true.couples)) != pair))

    def judges(self, ends: Ints) -> np.ndarray:
        network = self.graph.proteins.network
        has_truth = np.zeros((network.max() + 1,) * 2, bool)
        has_truth[*network[np.stack(self.true.couples)]] = True
        is_known = self.is_judged[ends].sum(axis=0) >= (1 if self.is_complete else 2)
        is_sure = self.unsure.of(*ends) == 0 if self.unsure else True
        return is_known & is_sure & has_truth[*network[ends]]

    def figures(self, couples: Scores, pair: str | None = None) -> tuple[float, float, float]:
        """Precision over the judged couples, recall over the true ones, and F1."""
        ends, wanted = np.stack(couples.couples), np.stack(self.true.couples)
        ends = ends[:, self.judges(ends)]
        if pair:
            ends, wanted = (own[:, self.pair_of(own) == pair] for own in (ends, wanted))
        right, found, true = self.true.of(*ends).sum(), ends.shape[1], wanted.shape[1]
        return right / max(found, 1), right / true, 2 * right / (found + true)

    def couples_miscalibration(self, probabilities: Scores, pair: str | None = None) -> float:
        ends = np.stack(probabilities.couples)
        kept = self.judges(ends) & (probabilities.values >= 0.1)
        kept &= self.pair_of(ends) == pair if pair else True
        return miscalibration(probabilities.values[kept], self.true.of(*ends[:, kept]))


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
        own = (rows["net"] + ":" + rows["acc"]).map(number)
        sure = own[rows["kind"] == "true"]
        m = sure[sure > 0].value_counts()
        k = sizes[m.index] - own.value_counts()[m.index]
        pairs = (m * (m - 1) / 2).sum(), (m * k).sum(), len(sure) * (len(sure) - 1) / 2
        counts.append(np.divide(pairs, len(sure) - 1))
    return np.array(counts)


def miscalibration(claimed: np.ndarray, is_right: np.ndarray) -> float:
    """The distance of the claims from the share that is right in ten bins, by the bins' sizes."""
    bins = (claimed * 10).astype(int).clip(max=9)
    return np.abs(np.bincount(bins, claimed - is_right)).sum() / len(claimed)


def group_numbers(graph: Graph, groups: dict[str, pd.DataFrame]) -> Ints:
    """Each protein's true group, or -1."""
    named = pd.concat(pd.Series(rows[1].array, f"{n}:" + rows[0]) for n, rows in groups.items())
    return pd.factorize(named.reindex(graph.proteins.labels))[0]


def reciprocal_best_hits(graph: Graph) -> Scores:
    """Ties go to the first couple."""
    scores = graph.scores
    order = np.argsort(np.argsort(-scores.values, kind="stable")).astype(float)
    rivals = Rivals(np.stack(scores.couples), graph.proteins.network)
    return scores.only((rivals.better(-order) == 0).all(axis=0))


def aligned_couples(numbers: Ints) -> Scores:
    """Of a one-to-one alignment, given as each protein's tuple or 0."""
    tuples = pd.Series(range(len(numbers)))[numbers > 0].groupby(numbers[numbers > 0]).agg(list)
    left, right = np.array([couple for own in tuples for couple in combinations(own, 2)]).T
    return Scores(len(numbers), left, right, np.ones(len(left)))
