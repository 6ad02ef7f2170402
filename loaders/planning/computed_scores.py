"""The scores that our own search gives a pair of species, which are stored like those of a file."""

import hashlib
import json
from dataclasses import replace
from itertools import combinations

import pandas as pd

from mpgm_graphdb.core import LoadReport
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.db import Source
from mpgm_graphdb.db.graphs import Keys
from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.plan import REVISION, Joined, in_place_of
from mpgm_graphdb.orthology.inputs import Pair
from mpgm_graphdb.orthology.search.programs import Searcher, choose_program
from mpgm_graphdb.orthology.searching import Searched


def given_pairs(draft: Draft) -> frozenset[Pair]:
    """Return the pairs of species that the user's files have scores for."""
    files = (source for source in draft.of_kind("scores") if not source.computed)
    return frozenset(pair for source in files for pair in _pairs_of(draft, source))


def searched_pairs(draft: Draft, given: frozenset[Pair]) -> list[Pair]:
    """Return the pairs of species that have sequences, and no scores among those `given`."""
    sequenced = sorted({source.networks[0] for source in draft.of_kind("sequences")})
    return [pair for pair in combinations(sequenced, 2) if pair not in given]


def computed_sources(draft: Draft) -> dict[Pair, Source]:
    """Return the record of each pair of species that has computed scores."""
    computed = (source for source in draft.of_kind("scores") if source.computed)
    return {(source.networks[0], source.networks[1]): source for source in computed}


def check_computed_scores(
    joined: Joined, given: frozenset[Pair], options: FolderOptions | None
) -> tuple[Joined, list[Pair]]:
    """Take back the computed scores that are not wanted, and list the pairs to be searched.

    With no `options`, computed scores stay until their sequences change, whatever program is there.
    """
    draft, computed = joined.draft, computed_sources(joined.draft)
    wanted = dict.fromkeys(searched_pairs(draft, given))
    unwanted = [
        source
        for pair, source in computed.items()
        if pair not in wanted and (source.is_searched or pair in given)
    ]
    kept = {p: computed[p] for p in wanted if p in computed and not computed[p].outdated}
    unchanged = []
    if options and kept:
        recipe = _recipe(choose_program(options))
        kept = {
            p: source for p, source in kept.items() if source.options == recipe and source.complete
        }
        unchanged = [
            LoadReport(**json.loads(s.report) | {"unchanged": True}) for s in kept.values()
        ]
    checked = replace(joined, draft=draft.without(*unwanted), reports=joined.reports + unchanged)
    return checked, [pair for pair in wanted if pair not in kept]


def with_computed_scores(joined: Joined, searched: Searched, keys: Keys) -> Joined:
    """Add the scores that the search has found, in place of any that it gave before."""
    draft, reports, former = joined.draft, list(joined.reports), computed_sources(joined.draft)
    for pair, scores in searched.new.items():
        assert searched.searcher
        left, right = (keys.of[end].astype("int32") for end in scores.couples)
        table = pd.DataFrame({"left": left, "right": right, "bit_score": scores.values}, copy=False)
        contents = Contents({"couples": len(table)}, links={"SIMILAR_TO": table})
        reports.append(report := _report(pair, searched.searcher.version, contents))
        source = Source(
            number=draft.next_number(),
            kind="scores",
            path=report.file,
            checksum=hashlib.sha256(scores.values.tobytes()).hexdigest(),
            networks=list(pair),
            declared=True,
            options=_recipe(searched.searcher),
            from_folder=False,
            report=json.dumps(report.to_dict()),
            computed=True,
            revision=REVISION,
        )
        draft = in_place_of(draft, source, contents, [former[pair]] if pair in former else [])
    return replace(joined, draft=draft, reports=reports)


def _recipe(searcher: Searcher) -> str:
    return json.dumps({"search": searcher.recipe})


def _pairs_of(draft: Draft, source: Source) -> list[Pair]:
    """Return the pairs of species that a file has scores for: by its name, or else by its rows."""
    pairs = list(combinations(sorted({*source.networks} & {*draft.networks}), 2))
    if source.declared:
        return pairs
    if contents := draft.contents.get(source.number):
        networks = draft.networks
        place = {key: n for n, name in enumerate(networks) for key in draft.proteins(name).values()}
        ends = contents.links["SIMILAR_TO"][["left", "right"]]
        scored = ends.apply(lambda keys: keys.map(place)).dropna().drop_duplicates().astype(int)
        return [(networks[lower], networks[higher]) for lower, higher in scored.to_numpy()]

    def has_scores(lower: str, higher: str) -> bool:
        assert draft.stored.database
        asked = {"lower": lower, "higher": higher, "sources": [source.number]}
        return bool(draft.stored.database.row("load/has_scores", **asked)["answer"])

    return [pair for pair in pairs if has_scores(*pair)]


def _report(pair: Pair, program: str, contents: Contents) -> LoadReport:
    count = contents.counts["couples"]
    return LoadReport(
        file=f"{'-'.join(pair)} (computed)",
        kind="scores",
        format=program,
        networks=list(pair),
        read=count,
        kept=count,
        left_out={},
        first_lines={},
        skipped_lines=[],
        joined=None,
        stored=contents.counts,
        warnings=[] if count else [f"No sequence of {pair[0]} is similar to one of {pair[1]}."],
    )
