"""Made-up species whose orthologs are known, so that the model learns of every distance.

A real proteome is the ancestor of three species, ((a, b), c). On each branch its genes change at
their own rates, and some are lost or copied. The paralogs that the ancestor had are no orthologs.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scoring_matrices.lib import ScoringMatrix
from truth import Case

from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.arrays.graph import Scores
from mpgm_graphdb.orthology.inputs import Species

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"
_CODES = bytes(max(0, RESIDUES.find(chr(byte))) for byte in range(256))
_LOST, _LOST_IF_SPARE = 0.08, 0.4
"""The share of the genes that a branch loses, and the share of those that have a copy."""
_CUT_SHORT = 0.01
"""The share of its genes that a species has only a fragment of."""
_ARRAY, _PEPTIDES = 50, 60
"""The ancestor also gets so many near-identical copies of one gene, and so many short peptides."""
_WITH_AN_OLD_PARALOG = 0.06
"""The share of the genes that get a distant relative in one or two species, as by a transfer."""
_USUALLY_COPIED, _COPIED_BEFORE_THE_ROOT = 0.015, 0.08
_INDELS = 0.02
"""The number of insertions and deletions for each substitution."""


def _replacements() -> np.ndarray:
    """For each residue, the cumulative chances of its replacements, as BLOSUM62 implies them."""
    odds = np.exp(0.347 * np.array(ScoringMatrix.from_name("BLOSUM62").shuffle(RESIDUES)))
    odds *= [8, 2, 5, 6, 4, 7, 2, 6, 6, 10, 2, 4, 5, 4, 5, 7, 6, 7, 1, 3]  # In percent of residues.
    np.fill_diagonal(odds, 0)
    return (odds / odds.sum(axis=1, keepdims=True)).cumsum(axis=1)[:, :-1]


_REPLACEMENTS = _replacements()


@dataclass(frozen=True)
class _Gene:
    residues: np.ndarray
    rates: np.ndarray
    """The rate of change of each residue."""
    ancestor: int
    """The position of the ancestor's gene that it descends from."""
    lineage: int = 0
    """Its number at the root. Two genes of different species are orthologs if they share it."""
    inner_lineage: int = 0
    """Its number in the ancestor of a and b, which decides between those two."""
    is_spare: bool = False
    """It is one of several copies, and so is easily lost."""


class _Evolution:
    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng

    def root(self, sequences: Sequence[str], depth: float) -> list[_Gene]:
        rng, genes = self._rng, []
        for place, sequence in enumerate(sequences):
            residues = np.frombuffer(sequence.encode().translate(_CODES), np.uint8)
            by_stretch = rng.gamma(2, 1 / 2, len(residues) // 40 + 1).repeat(40)[: len(residues)]
            rates = rng.gamma(1, 1, len(residues)) * by_stretch * rng.lognormal(0, 0.6)
            genes.append(_Gene(residues, rates, place))
        genes += [self.changed(genes[0], 0.01) for _ in range(_ARRAY)]
        for gene in genes[1 : _PEPTIDES + 1]:
            length = rng.integers(8, 30)
            residues, rates = rng.choice(gene.residues, length), rng.choice(gene.rates, length)
            genes.append(_Gene(residues, rates, gene.ancestor))
        old = [gene for gene in genes if rng.random() < _WITH_AN_OLD_PARALOG]
        ages = 2 * depth + rng.uniform(0.3, 2.5, len(old))
        genes = self.branch(genes, depth * 2, _COPIED_BEFORE_THE_ROOT)
        genes += [
            replace(self.changed(*aged), is_spare=True) for aged in zip(old, ages, strict=True)
        ]
        return [replace(gene, lineage=place) for place, gene in enumerate(genes)]

    def branch(self, genes: list[_Gene], length: float, copied: float) -> list[_Gene]:
        """Return the genes at the end of a branch that copies this share. A copy changes faster."""
        rng, descendants = self._rng, []
        for gene in genes:
            if rng.random() < (_LOST_IF_SPARE if gene.is_spare else _LOST):
                continue
            before = length * rng.random()
            copies = rng.geometric(0.6) if rng.random() < copied else 0
            parent = replace(self.changed(gene, before), is_spare=gene.is_spare or copies > 0)
            descendants.append(self.changed(parent, length - before))
            for _ in range(copies):
                descendants.append(self.changed(parent, (length - before) * rng.uniform(1, 2)))
        return descendants

    def changed(self, gene: _Gene, time: float) -> _Gene:
        rng, residues, rates = self._rng, gene.residues.copy(), gene.rates
        changes = rng.poisson(rates * time * rng.lognormal(0, 0.25)).clip(max=4)
        for turn in range(changes.max()):
            sites = np.flatnonzero(changes > turn)
            draws = rng.random((len(sites), 1))
            residues[sites] = (draws > _REPLACEMENTS[residues[sites]]).sum(axis=1)
        for _ in range(rng.poisson(_INDELS * changes.sum())):
            site, size = rng.integers(len(residues)), rng.geometric(0.35)
            if rng.random() < 0.5 and len(residues) > size + 10:
                residues, rates = (
                    np.delete(a, slice(site, site + size)) for a in (residues, rates)
                )
            else:
                residues = np.insert(residues, site, rng.choice(residues, size))
                rates = np.insert(rates, site, np.full(size, rates.mean()))
        return replace(gene, residues=residues, rates=rates)

    def annotated(self, gene: _Gene) -> str:
        """Return the gene's sequence as a proteome has it, which is now and then a fragment."""
        residues = gene.residues
        if self._rng.random() < _CUT_SHORT:
            residues = residues[: max(30, int(len(residues) * self._rng.uniform(0.1, 0.7)))]
        return residues.tobytes().translate(RESIDUES.encode().ljust(256)).decode()


def descendants(
    ancestor: Sequence[str], depth: float, copied: float, seed: int
) -> tuple[Case, np.ndarray]:
    """Return three species, and for each of their proteins its ancestor's position.

    `depth` is the number of substitutions of a usual site between the root and a species, and
    `copied` is the share of its genes that species b has duplicated.
    """
    evolution = _Evolution(np.random.default_rng(seed))
    root = evolution.root(ancestor, depth)
    inner = evolution.branch(root, depth * 0.6, _USUALLY_COPIED)
    inner = [replace(gene, inner_lineage=place) for place, gene in enumerate(inner)]
    leaves = {
        "a": evolution.branch(inner, depth * 0.4, _USUALLY_COPIED),
        "b": evolution.branch(inner, depth * 0.4, copied),
        "c": evolution.branch(root, depth, _USUALLY_COPIED),
    }

    genes = [gene for of_species in leaves.values() for gene in of_species]
    species = species_of(
        {name: list(map(evolution.annotated, of_species)) for name, of_species in leaves.items()}
    )
    lineage, inner_lineage = np.array([(gene.lineage, gene.inner_lineage) for gene in genes]).T
    case = Case.of_groups(species, lineage)
    left, right = case.true.couples
    is_with_c = species.graph.proteins.network[right] == 2
    true: Scores = case.true.only(is_with_c | (inner_lineage[left] == inner_lineage[right]))
    return replace(case, true=true), np.array([gene.ancestor for gene in genes])


def species_of(proteomes: Mapping[str, Sequence[str]]) -> Species:
    """Return species that have these sequences and nothing else, numbered in their order."""
    ids = {name: [f"{n:06}" for n in range(len(proteome))] for name, proteome in proteomes.items()}
    sequences = [sequence for name in sorted(proteomes) for sequence in proteomes[name]]
    return Species(graph_of({}, {}, ids), dict(enumerate(sequences)))
