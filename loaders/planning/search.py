"""Scores from the sequences, for each pair of species that no file gives scores for."""

import json
from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from mpgm_graphdb.core import LoadReport, Monitor, MpgmError, examples
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.db import Source
from mpgm_graphdb.db.graphs import KeyedGraph
from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.plan import REVISION, Joined, in_place_of
from mpgm_graphdb.method.graph import Graph, Scores
from mpgm_graphdb.method.probability.trust import falls_short
from mpgm_graphdb.similarity.programs import choose_program
from mpgm_graphdb.similarity.proteomes import Pair, Proteome, compare_proteomes


def with_missing_scores(joined: Joined, options: FolderOptions | None, monitor: Monitor) -> Joined:
    """With no `options`, scores that were computed stay until their sequences change."""
    draft, reports = joined.draft, list(joined.reports)
    sequenced = sorted({source.networks[0] for source in draft.of_kind("sequences")})
    pairs = list(combinations(sequenced, 2))
    wanted = [pair for pair in pairs if not _has_given_scores(draft, pair)]
    computed = {(s.networks[0], s.networks[1]): s for s in draft.of_kind("scores") if s.computed}
    draft = draft.without(
        *(s for p, s in computed.items() if p not in wanted and (s.is_searched or p in pairs))
    )
    if not options:
        wanted = [pair for pair in wanted if pair not in computed or computed[pair].outdated]
    if not wanted:
        return replace(joined, draft=draft)

    searcher = choose_program(options or FolderOptions())
    recipe = json.dumps({"search": searcher.recipe})
    due = []
    for pair in wanted:
        if (
            (old := computed.get(pair))
            and old.options == recipe
            and old.complete
            and not old.outdated
        ):
            reports.append(LoadReport(**json.loads(old.report) | {"unchanged": True}))
        else:
            due.append(pair)
    keys, proteomes = _proteomes(draft, {name for pair in due for name in pair})
    for pair, hits in compare_proteomes(proteomes, due, searcher, monitor).items():
        ends = {"left": keys[pair[0]][hits.query], "right": keys[pair[1]][hits.subject]}
        table = pd.DataFrame(ends | {"bit_score": hits.bits}, copy=False)
        contents = Contents({"couples": len(table)}, links={"SIMILAR_TO": table})
        reports.append(report := _report(pair, searcher.version, contents))
        source = Source(
            number=draft.next_number(),
            kind="scores",
            path=report.file,
            checksum="".join(proteomes[name].checksum[:32] for name in pair),
            networks=list(pair),
            declared=True,
            options=recipe,
            from_folder=False,
            report=json.dumps(report.to_dict()),
            computed=True,
            revision=REVISION,
        )
        draft = in_place_of(draft, source, contents, [computed[pair]] if pair in computed else [])
    return replace(joined, draft=draft, reports=reports)


def completed(
    draft: Draft, networks: KeyedGraph, options: FolderOptions, monitor: Monitor
) -> Graph:
    """With our own search added where a file's scores fall short, for the probabilities alone.

    A file falls short if it comes from a quick search, or if it has only the networks' proteins.
    """
    (graph, keys), sequenced = networks, {s.networks[0] for s in draft.of_kind("sequences")}
    given = [own for own in combinations(sorted(sequenced), 2) if _has_given_scores(draft, own)]
    if not (pairs := [pair for pair in given if falls_short(graph, *pair)]):
        return graph
    try:
        searcher = choose_program(options)
    except MpgmError as error:
        monitor.warn(f"The scores of {examples(map('-'.join, pairs))} stay incomplete. {error}")
        return graph
    own_keys, proteomes = _proteomes(draft, {name for pair in pairs for name in pair})
    parts = [(*graph.scores.couples, graph.scores.values)] + [
        (keys.protein[own_keys[a][hits.query]], keys.protein[own_keys[b][hits.subject]], hits.bits)
        for (a, b), hits in compare_proteomes(proteomes, pairs, searcher, monitor).items()
    ]
    left, right, bits = map(np.concatenate, zip(*parts, strict=True))
    return replace(graph, scores=Scores(len(graph.proteins), left, right, bits).highest())


def _has_given_scores(draft: Draft, pair: Pair) -> bool:
    """Only its rows tell which pairs a file has scores for, if its name does not."""
    given = [s for s in draft.of_kind("scores") if not s.computed and {*pair} <= {*s.networks}]
    if not given or any(source.declared for source in given):
        return bool(given)
    lower, higher = (list(draft.proteins(name).values()) for name in pair)
    read = (
        draft.contents[s.number].links["SIMILAR_TO"] for s in given if s.number in draft.contents
    )
    if any((table["left"].isin(lower) & table["right"].isin(higher)).any() for table in read):
        return True
    database, asked = draft.stored.database, {"lower": pair[0], "higher": pair[1]}
    numbers = [source.number for source in given]
    return bool(database and database.row("load/has_scores", **asked, sources=numbers)["answer"])


def _proteomes(
    draft: Draft, networks: set[str]
) -> tuple[dict[str, np.ndarray], dict[str, Proteome]]:
    """In the order of the sequences, so that the search depends on neither keys nor ids."""
    sequences = draft.sequences() if networks else {}
    keys = {
        name: sorted(sequences.keys() & draft.proteins(name).values(), key=sequences.__getitem__)
        for name in networks
    }
    return (
        {name: np.array(own, np.int32) for name, own in keys.items()},
        {name: Proteome(name, [sequences[key] for key in own]) for name, own in keys.items()},
    )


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
