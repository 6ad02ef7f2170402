"""From proteomes to orthologs, with no database."""

import random
from dataclasses import FrozenInstanceError

import numpy as np
import pandas as pd
import pytest
from genomes import ancestor, by_labels, descendant, invented, likely, mutated, species_of

from mpgm_graphdb import FolderOptions
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.orthology.inference import infer_orthology
from mpgm_graphdb.orthology.search import distant_alignments

pytestmark = pytest.mark.usefixtures("common_cache")
GENES = 250


def three(share=0.08, genes=GENES):
    return {name: descendant(ancestor(genes), share, name) for name in "abc"}


def counterparts(proteomes):
    species = species_of(proteomes)
    return likely(species, infer_orthology(species))


def test_a_new_copy_is_an_ortholog_and_an_old_one_is_not():
    """Both extra genes of `a` have b's gene as their best hit."""
    proteomes = three(0.15)
    for number in range(0, 40, 2):
        proteomes["a"][f"g{number}new"] = mutated(proteomes["a"][f"g{number}"], 0.03, number)
        proteomes["a"][f"g{number + 1}old"] = mutated(invented(number + 1), 0.45, "old")
    found = {first for first, second in counterparts(proteomes) if second.startswith("b:")}
    assert sum(gene.endswith("new") for gene in found) == 20
    assert not any(gene.endswith("old") for gene in found)


def test_a_distant_homolog_does_not_stand_in_for_a_missing_ortholog():
    proteomes = three(0.04)
    del proteomes["c"]
    proteomes["b"]["g0"] = mutated(invented(0), 0.6, "a transfer")
    species = species_of(proteomes)
    orthology = infer_orthology(species)
    assert by_labels(species, orthology.searched.scores)["a:g0", "b:g0"] > 80
    assert likely(species, orthology) == {(f"a:g{n}", f"b:g{n}") for n in range(1, GENES)}


def test_one_proteome_under_two_names_pairs_each_protein_with_itself():
    genes = ancestor(GENES) | {"short": "MKRISTTITTTIT", "peptide": "GTGG"}
    genes |= {f"copy{number}": mutated(genes["g0"], 0.03, number) for number in range(60)}
    found = counterparts({"a": genes, "b": genes})
    assert found - {("a:peptide", "b:peptide")} == {
        (f"a:{gene}", f"b:{gene}") for gene in genes if gene != "peptide"
    }


def test_a_paralog_is_not_one_to_one_with_a_protein_that_both_networks_have():
    genes = {f"P{10000 + number}": own for number, own in enumerate(ancestor(GENES).values())}
    genes["Q10000"] = genes["P10000"]
    orthology = infer_orthology(species_of({"a": genes, "b": genes}))
    assert "one-to-one" not in set(orthology.couples["relation"])


def test_completeness_is_the_share_of_the_families_that_the_others_have():
    proteomes = three()
    proteomes["c"] = dict(random.Random(0).sample(sorted(proteomes["c"].items()), 175))
    proteomes["stray"] = {"g0": invented(0)}
    found = infer_orthology(species_of(proteomes)).completeness
    assert {name: round(own.share, 2) for name, own in found.items()} == {
        "a": 1,
        "b": 1,
        "c": 0.7,
        "stray": 0.01,
    }
    assert [name for name, own in found.items() if own.is_whole] == ["a", "b"]


def test_two_species_are_too_few_to_tell_and_an_outgroup_gets_a_lower_bound():
    proteomes = {name: descendant(ancestor(GENES), 0.03, name) for name in "ab"}
    found = infer_orthology(species_of(proteomes)).completeness
    assert [(own.share, own.is_whole) for own in found.values()] == [(None, False)] * 2

    proteomes["c"] = descendant(ancestor(200), 0.3, "c")
    found = infer_orthology(species_of(proteomes)).completeness
    assert [own.is_lower_bound for own in found.values()] == [False, False, True]


def test_our_own_scores_are_not_said_to_be_cut_but_the_same_given_ones_are(monkeypatch):
    proteomes = three()
    del proteomes["c"]
    species = species_of(proteomes)
    orthology = infer_orthology(species)
    assert orthology.doubts == []
    with pytest.raises(FrozenInstanceError):
        orthology.doubts = ["changed"]

    rows = [
        (u[2:], v[2:], bits)
        for (u, v), bits in by_labels(species, orthology.searched.scores).items()
    ]
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr("mpgm_graphdb.orthology.search.programs.find_spec", lambda name: None)
    given = infer_orthology(species_of(proteomes, scores={("a", "b"): pd.DataFrame(rows)}))
    assert any("only its best hit" in doubt for doubt in given.doubts)
    assert given.skipped == ["search", "remote search"]


@pytest.mark.usefixtures("own_cache")
def test_the_remote_search_is_not_done_twice(monkeypatch):
    proteomes = {
        name: own | {"faint": mutated(invented(99), 0.6, name)}
        for name, own in three(0.3, 30).items()
    }
    aligned, compare = [], distant_alignments.compare
    monkeypatch.setattr(
        distant_alignments,
        "compare",
        lambda *given: aligned.append(given[0].size) or compare(*given),
    )
    first = infer_orthology(species_of(proteomes)).rated.probabilities
    assert sum(aligned) > 0

    aligned.clear()
    monkeypatch.delattr("mpgm_graphdb.orthology.remote_search.support")
    again = infer_orthology(species_of(proteomes)).rated.probabilities
    assert sum(aligned) == 0
    assert again.values.tolist() == first.values.tolist()


def test_the_remote_search_keeps_to_its_threads(monkeypatch):
    from concurrent.futures import ThreadPoolExecutor

    sizes = []

    def pool(threads):
        sizes.append(threads)
        return ThreadPoolExecutor(threads)

    for module in ("remote_search", "search.smith_waterman"):
        monkeypatch.setattr(f"mpgm_graphdb.orthology.{module}.ThreadPoolExecutor", pool)
    proteomes = {name: own | {"alone": invented(name)} for name, own in three(0.3, 30).items()}
    infer_orthology(species_of(proteomes), FolderOptions(threads=3))
    assert set(sizes) == {3}


def test_the_shipped_model_on_budding_and_fission_yeast_with_decoys(shared):
    """The model has seen this truth, so this holds it steady. The benchmarks judge it fairly."""
    folder, rng = shared / "data/curated", random.Random(0)
    proteomes = {
        n: read_sequences(InputFile(folder / f"yeasts/{n}.fasta.gz")) for n in ("scer", "spom")
    }
    for genes in proteomes.values():
        for number, sequence in enumerate(rng.sample(sorted(genes.values()), 450)):
            genes[f"decoy{number}"] = "".join(rng.sample(sequence, len(sequence)))
    species = species_of(proteomes)
    orthology = infer_orthology(species)
    found = likely(species, orthology)

    genes, rows = (pd.read_table(folder / f"truth/yeasts.{n}.tsv.gz") for n in ("genes", "couples"))
    judged = set(genes["net"] + ":" + genes["acc"])
    rows = rows.query("netA == 'scer' and netB == 'spom' and kind == 'true'")
    true = set(zip("scer:" + rows["accA"], "spom:" + rows["accB"], strict=True))
    true, judged_found = ({own for own in couples if judged >= {*own}} for couples in (true, found))
    assert 2 * len(true & judged_found) / (len(true) + len(judged_found)) >= 0.875
    assert sum("decoy" in first + second for first, second in found) <= 1
    is_decoy = np.char.find(species.graph.proteins.ids, "decoy") == 0
    assert np.count_nonzero(orthology.family[is_decoy]) <= 2

    couples = orthology.couples
    assert couples["bit_score"][couples["basis"] == "remote"].dropna().max() < 80
