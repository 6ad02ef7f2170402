"""One set of proteomes gives the same genes and families in every source's layout."""

import random

import pytest
from downloads import LAYOUTS, Isoform
from genomes import ancestor, descendant, mutated, species_of
from hypothesis import given, settings, strategies as st

from mpgm_graphdb import FolderOptions
from mpgm_graphdb.loaders.folders.scanning import scan
from mpgm_graphdb.loaders.proteomes.reading import read_proteome
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.orthology.inference import infer_orthology

pytestmark = pytest.mark.usefixtures("common_cache")
SPECIES = ["crab", "snail", "squid"]


def proteomes_of(seed):
    """Each species has a young copy of its first gene. Its isoforms skip an exon, or end early."""
    rng, found = random.Random(seed), {}
    for species, name in enumerate(SPECIES):
        genes = [*descendant(ancestor(8), 0.15, f"{name} {seed}").values()]
        genes.append(mutated(genes[0], 0.06, seed))
        found[name] = [
            Isoform(species, gene, number, residues)
            for gene, whole in enumerate(genes)
            for cut in [rng.randrange(30, 150)]
            for forms in [[whole, whole[:cut] + whole[cut + 40 :], whole[: cut + 60]]]
            for number, residues in enumerate(forms[: rng.randint(1, 3)], 1)
        ]
    return found


def families_of(proteomes):
    """Each gene is known by its sequence."""
    named = {name: {residues: residues for residues in own} for name, own in proteomes.items()}
    history = infer_orthology(species_of(named), FolderOptions(program="built-in")).history
    return {frozenset(family.tree.genes()) for family in history.families.values()}


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=3)
@given(seed=st.integers(0, 3))
def test_every_layout_gives_the_same_genes_and_families(tmp_path_factory, layout, seed):
    folder, proteomes = tmp_path_factory.mktemp("download"), proteomes_of(seed)
    for name, isoforms in proteomes.items():
        for place, text in LAYOUTS[layout](name, isoforms).items():
            (folder / place).parent.mkdir(parents=True, exist_ok=True)
            (folder / place).write_text(text)

    found = {}
    for entry in scan(folder).entries:
        (name,) = (name for name in SPECIES if name in entry.networks[0])
        assert (entry.kind, name in found) == ("sequences", False)
        proteome = read_proteome(InputFile(entry.path), [*map(InputFile, entry.companions)])
        found[name] = sorted(gene.records[0].residues for gene in proteome.genes)
        assert 3702 not in proteome.taxa.values()

    genes = {n: sorted(i.residues for i in own if i.number == 1) for n, own in proteomes.items()}
    assert found == genes
    families = families_of(found)
    assert (families, sorted(map(len, families))) == (families_of(genes), [3] * 7 + [6])
