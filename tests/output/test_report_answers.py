"""What the report says of sampled genes and lists is what the commands and the graph say."""

import random
import re
from urllib.parse import urlencode

import pandas as pd
import pytest
from browsing import cells, opened, rows, saved_rows, table, visit
from support import EXAMPLES, gaf_row, slow

FACTS = """
MATCH (p:PROTEIN {network: $network, id: $id})
OPTIONAL MATCH (p)-[m:MEMBER_OF]->(t)
RETURN p.foreign AS foreign,
  COLLECT { UNWIND coalesce(p.accessions, [p.id]) AS accession
            MATCH (:PROTEIN {network: $network, id: accession})-[s:SIMILAR_TO]-(q)
            WHERE s.bit_score > 0 AND NOT coalesce(q.foreign, false)
            RETURN DISTINCT q.network } AS hit_in,
  COLLECT { MATCH (t)<-[:MEMBER_OF]-(q) WHERE q.foreign IS NULL RETURN q.network } AS mates_in,
  COLLECT { MATCH (p)-[c:COUNTERPART_OF]-(q) WHERE c.basis IS NOT NULL
            RETURN [q.network, coalesce(q.symbol, q.id), c.probability]
            ORDER BY c.probability DESC, q.id } AS candidates,
  COLLECT { MATCH (p)-[:INTERACTS_WITH]-(a)-[c:COUNTERPART_OF]-(b), (p)-[d:COUNTERPART_OF]-(q)
            WHERE c.probability >= 0.5 AND d.probability >= 0.5 AND (b)-[:INTERACTS_WITH]-(q)
            RETURN DISTINCT a.network + ':' + a.id } AS partners,
  COLLECT { MATCH (t)<-[n:MEMBER_OF]-(q)
            OPTIONAL MATCH (t)<-[:MEMBER_OF]-(r) WHERE r.network + ':' + r.id = n.partner
            RETURN {id: q.id, confidence: n.confidence, origin: n.origin, marks: n.marks,
                    mate: coalesce(r.symbol, r.id),
                    bits: COLLECT { MATCH (q)-[s:SIMILAR_TO]-(r) RETURN s.bit_score }[0]}
            ORDER BY q.network } AS members
"""
ORIGINS = {"refinement": "Refinement moved it", "percolation": "Its aligned partners brought it"}


def example(mpgm, request, folder):
    """With a protein of another species, and a species that has no network."""
    mpgm.load_folder(EXAMPLES)
    taxa = [gaf_row(f"A{n:03}", 1, taxon=10090 if n == 1 else 9606) for n in range(1, 9)]
    (folder / "taxa.gaf").write_text("".join("\t".join(row) + "\n" for row in taxa))
    (folder / "delta.fasta").write_text("".join(f">D{n}\nMEEPQSDPSV\n" for n in range(40)))
    mpgm.load_annotations(folder / "taxa.gaf")
    mpgm.load_sequences(folder / "delta.fasta", network="delta")
    mpgm.load_scores(pd.DataFrame([(f"A{n:03}", f"D{n}", 400) for n in range(2, 30)]))
    return 12


def five_species(mpgm, request, folder):
    mpgm.load_folder(request.getfixturevalue("shared") / "data/intact-2015")
    return 300


@pytest.fixture(scope="module", params=[example, pytest.param(five_species, marks=slow)])
def world(lasting, browser, request, tmp_path_factory):
    """The database, its page, and a sample that has each kind of gene and of counterpart."""
    for network in lasting.status().networks:
        lasting.delete_network(network)
    folder = tmp_path_factory.mktemp("answers")
    size = request.param(lasting, request, folder)
    lasting.align(engine="memory", replace=True)
    lasting.report(out=folder / "report.html")
    proteins = lasting.query(
        """MATCH (p:PROTEIN) RETURN p.network AS network, p.id AS id, toString(p.foreign) AS kind,
        toString(EXISTS { (p)-[:COUNTERPART_OF {basis: 'remote'}]-() }) AS remote
        ORDER BY network, id"""
    ).fillna("")
    special = proteins.groupby(["network", "kind", "remote"]).head(size // 30 + 1)
    sample = pd.concat([special, proteins.sample(size, random_state=0)]).drop_duplicates()
    with opened(browser, folder / "report.html") as page:
        yield lasting, page, sample[["network", "id"]].to_numpy().tolist()


def titles(mpgm):
    return {n: own if own and own.isalpha() else n for n, own in mpgm.species().items()}


def check_counterparts(shown, listed, facts, species):
    """The page shows a gene once, however many accessions it has."""
    found = listed.dropna(subset="probability").drop_duplicates(
        ["counterpart_network", "counterpart_gene"]
    )
    assert [(row[0], row[1].split()[-1], row[2]) for row in shown if row[2]] == [
        (species[one.counterpart_network], one.counterpart_id, f"{one.probability:.3f}")
        for one in found.itertuples()
    ]
    for (*_, said), one in zip((row for row in shown if row[2]), found.itertuples(), strict=True):
        start = {"score": f"Bit score {one.bit_score:.0f}.", "remote": "Remote"}
        assert said.startswith(start.get(one.basis, "No score, but third species"))
        assert (one.relation in said) == (one.relation != "one-to-one")
        partners = said.partition("Conserved partners: ")[2].removesuffix(".")
        assert sorted(partners.split(", ")) == sorted((one.conserved_partners or "").split(", "))

    for title, _, _, why in (row for row in shown if not row[2]):
        (network,) = (name for name in species if species[name] == title)
        candidates = [own for name, *own in facts["candidates"] if name == network]
        assert ("is in its tuple all the same" in why) == (network in facts["mates_in"])
        if candidates:
            best = (
                "Its best candidate, {}, has a probability of {:.3f}, and a counterpart needs 0.5."
            )
            assert best.format(*candidates[0]) in why
        else:
            assert ("None of its hits" in why) == (network in facts["hit_in"])
            assert ("no hit" in why or "not compared" in why) == (network not in facts["hit_in"])


def check_members(shown, members):
    assert [(row[1].split()[-1], row[2]) for row in shown] == [
        (one["id"], f"{one['confidence']:.3f}") for one in members
    ]
    for (*_, why), one in zip(shown, members, strict=True):
        assert "given as a seed" not in why
        assert [o for o, words in ORIGINS.items() if words in why] == [
            *{one["origin"]} & {*ORIGINS}
        ]
        if one["mate"]:
            score = f"a bit score of {one['bits']:.0f}" if one["bits"] else "no hit"
            assert re.search(rf"It has {score} with \w+ {re.escape(one['mate'])}\.", why)
        assert re.findall(r"share (\d+)", why) in ([], [str(one["marks"])])


def test_a_gene_s_page(world):
    mpgm, page, sample = world
    labels, species = [f"{network}:{name}" for network, name in sample], titles(mpgm)
    listed, families = mpgm.counterparts(labels), mpgm.families()
    assert listed["probability"].count() > len(sample)
    assert listed["foreign"].any()
    for (network, name), label in zip(sample, labels, strict=True):
        visit(page, urlencode({"protein": label}))
        (facts,) = mpgm.query_rows(FACTS, {"network": network, "id": name}).rows
        text = page.locator("#details").inner_text()
        assert ("and so has no counterparts" in text) == bool(facts["foreign"]), label
        check_counterparts(
            table(page, "Counterparts"), listed[listed["asked"] == label], facts, species
        )
        check_members(table(page, "Members"), facts["members"])
        assert ("It is in no tuple" in text) == (not facts["members"])

        number = families.query("network == @network and id == @name")["family"]
        relatives = families[families["family"].isin(number)].query("id == gene")
        assert links(page, "[aria-label=Family] a") == {
            *relatives["network"] + ":" + relatives["id"]
        }

        if len(facts["partners"]) <= 8:  # The rest is folded away.
            assert links(page, "#partners a") == {*facts["partners"]}, label
        is_alone = "None of its interactions is known" in text or "No interactions of" in text
        assert is_alone == (not facts["partners"] and not facts["foreign"])


def links(page, selector):
    read = "(links) => links.map((a) => new URLSearchParams(a.hash.slice(1)).get('protein'))"
    return set(page.locator(selector).evaluate_all(read))


def test_a_list_and_its_saved_file(world):
    mpgm, page, _ = world
    species = titles(mpgm)
    for network in species:
        query = "MATCH (p:PROTEIN {network: $n}) RETURN coalesce(p.symbol, p.id) AS n ORDER BY n"
        names = mpgm.query(query, {"n": network})["n"].unique().tolist()
        names = random.Random(0).sample(names, min(len(names), 200))
        page.fill("#search", "\n".join([*names, "nosuch"]))
        saved, listed = saved_rows(page), mpgm.counterparts([*names, "nosuch"])
        on_page = [
            (row["asked"].removeprefix("'"), row["id"], other, probability)
            for row in saved
            for title in species.values()
            if row.get(f"{title} id")
            for other, probability in zip(
                row[f"{title} id"].split("; "), row[f"{title} probability"].split("; "), strict=True
            )
        ]
        assert on_page == [
            (one.asked, one.id, one.counterpart_id, f"{one.probability:.3f}")
            for one in listed.dropna(subset="probability").itertuples()
        ]
        assert len(saved) == len(listed.drop_duplicates(["asked", "network", "id"]))


@pytest.mark.parametrize("kind", ["genes", "tuples", "modules"])
def test_what_is_saved_is_what_is_shown(world, kind):
    _, page, sample = world
    names = "\n".join([*(f"{network}:{name}" for network, name in sample), "nosuch"])
    for state in ({}, {"q": names, "least": 0.7}, {"q": names, "sort": "-network1"}):
        visit(page, urlencode({"list": kind, **state}))
        saved, shown = saved_rows(page), cells(rows(page))
        assert f"{len(saved):,} " in page.locator("#count").inner_text()
        for row, on_screen in zip(saved, shown, strict=False):
            # Of the other species' genes, the screen has only the names.
            kept = [value for title, value in row.items() if not title.endswith(" id")]
            assert words(kept) == words(on_screen)


def words(texts):
    return {word.removeprefix("'") for word in re.split(r"[\s;·]+", " ".join(texts))} - {""}


def test_a_module_s_function_says_in_which_species_it_fits(world):
    mpgm, page, _ = world
    visit(page, "list=modules")
    species, modules = titles(mpgm), mpgm.modules()
    saved = saved_rows(page)
    assert len(saved) == len(modules) > 0
    for row, module in zip(saved, modules, strict=True):
        if module.terms and (fits := module.networks_with(module.terms[0])):
            names = [species[network] for network in sorted(fits)]
            assert row["function"] == f"{module.terms[0].name} (in {', '.join(names)})"
            assert row["members"].partition(":")[0] in names
        else:
            assert row["function"] == "" or "few members" in row["function"]
