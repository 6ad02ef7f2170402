"""A reason says what was really done, and the accessions of one gene count as one."""

import json

import pytest
from genomes import ancestor, descendant, fasta, invented
from support import gaf_row, obo

pytestmark = pytest.mark.usefixtures("common_cache")
GENES = 20


@pytest.fixture
def folder(write):
    """The crab's network has four accessions named Rps6, and `bare` has no sequence."""
    for name in ("crab", "snail", "squid"):
        genes = {
            name + gene[1:]: own for gene, own in descendant(ancestor(GENES), 0.1, name).items()
        }
        if name == "crab":
            genes |= {"part": genes["crab0"][:150], "namesake": invented("no relative")}
        write(f"in/{name}.fasta", fasta(genes))
    write("in/crab.tsv", [("crab0", "part"), ("unreviewed", "bare"), ("namesake", "crab1")])
    named = ("crab0", "part", "unreviewed", "namesake")
    write("in/crab.gaf", [gaf_row(name, 1, symbol="Rps6", taxon=1) for name in named])
    return write("in/go.obo", obo({1: []})).parent


def reason(mpgm, name, to):
    return mpgm.counterparts(name, to=to)["reason"].item()


def test_accessions_of_one_gene_are_one_gene(cli, mpgm, folder):
    assert f"Found {3 * GENES} pairs" in cli("run", folder).stdout
    found = mpgm.counterparts("snail0", to="crab", one_to_one=True)
    assert sorted(found["counterpart_id"]) == ["crab0", "part", "unreviewed"]
    assert set(found["counterpart_gene"]) == {"crab0"}
    assert cli("counterparts", "snail0", "--to", "crab").stdout.count("Rps6") == 1
    assert mpgm.counterparts("unreviewed", to="snail")["counterpart_id"].item() == "snail0"

    family = mpgm.families("snail0")
    assert (len(family), set(family["copies"]), set(family["size"])) == (5, {1}, {3})
    assert mpgm.families(expanded="crab").empty
    assert "unreviewed" not in mpgm.export(format="orthogroups")

    (folder / "crab.gaf").unlink()
    mpgm.load_folder(folder)
    assert "not compared" in reason(mpgm, "unreviewed", "snail")


def test_an_accession_that_goes_by_a_synonym_of_its_gene(mpgm, folder, write):
    rows = [
        gaf_row("crab0", 1, symbol="Tp53", synonyms="P53|Trp53", taxon=1),
        gaf_row("unreviewed", 1, symbol="Trp53", synonyms="Trp53|p53", taxon=1),
        gaf_row("crab1", 1, symbol="Dffb", synonyms="Cad", taxon=1),
        gaf_row("bare", 1, symbol="Cad", taxon=1),
    ]
    write("in/crab.gaf", rows)
    mpgm.load_folder(folder)
    assert mpgm.counterparts(["Trp53", "Cad"], to="snail")["counterpart_id"].tolist() == [
        "snail0",
        None,
    ]


def test_what_was_and_was_not_compared(cli, mpgm, folder, write):
    write("in/clam.tsv", [("clam0", "clam1")])
    write("in/clam-crab.tsv", [("clam0", "crab0", 300)])
    write("in/stray.fasta", fasta({"stray0": invented(0)}))
    mpgm.load_folder(folder)
    expected = {
        ("namesake", "snail"): "It has no hit in the whole proteome of snail.",
        ("namesake", "stray"): "It has no hit among the one sequence loaded for stray.",
        ("bare", "snail"): "It has no sequence, so it was not compared with snail.",
        ("bare", "clam"): "The loaded scores give it no hit among the 2 proteins loaded for clam.",
        ("snail5", "clam"): "It was not compared with clam, for lack of scores or sequences.",
    }
    assert {asked: reason(mpgm, *asked) for asked in expected} == expected

    completeness = json.loads(cli("status", "--json").stdout)["completeness"]
    assert completeness["snail"] == {"share": 1, "is_lower_bound": False, "whole_proteome": True}
    assert completeness["stray"]["share"] == 1 / GENES
    assert "5%" in cli("status").stdout
    assert mpgm.families(lost="stray").empty


def test_two_species_are_too_few_to_tell(cli, folder):
    (folder / "squid.fasta").unlink()
    for command in (["run", folder], ["status"]):
        assert "Too few species are compared to tell the completeness" in cli(*command).stdout


def test_a_rating_that_lacked_a_step_is_made_anew_once_it_can_run(
    mpgm, graph, folder, write, monitor, monkeypatch
):
    skipped = "MATCH (r:MPGM_RATING) RETURN r.skipped"
    mpgm.load_folder(folder)
    with monkeypatch.context() as patch:
        patch.setattr("mpgm_graphdb.orthology.search.programs.find_spec", lambda name: None)
        mpgm.load_network("snail", write("snail.tsv", [("snail0", "snail1")]))
        mpgm.counterparts("snail0")
        assert graph.value(skipped)[-1] == "remote search"
        assert sum("No remote counterparts" in warning for warning in monitor.warnings) == 1
    mpgm.counterparts("snail0")
    assert graph.value(skipped) is None
