"""How results look to a person."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, astuple
from typing import TYPE_CHECKING

import mpgm_graphdb
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.core import examples

if TYPE_CHECKING:
    from mpgm_graphdb.db.catalog import Network
    from mpgm_graphdb.insight.quality.summary import SpeciesSummary
    from mpgm_graphdb.insight.queries import ReadyQuery

_FRESHNESS = {False: "current", True: "stale"}
_RESULTS = {
    "report.html": "all of it, to open in a browser",
    "counterparts.tsv": "the orthologs of each protein, with their probabilities",
    "families.tsv": "the gene families, and which species have lost or expanded each",
    "species.nwk": "the species tree, whose events `mpgm history` shows",
    "alignment.tsv": "the tuples, whose measures `mpgm evaluate` prints",
    "methods.txt": "a paragraph for your paper, with every input and what to cite",
    "loads.txt": "what became of the rows of each file",
}
_TOPOLOGY = (
    "EC is the share of the interactions between aligned proteins that another network has too. "
    "CIQ also weighs how many of the networks have each. Both run from 0 to 1."
)
_FUNCTION = (
    "AC counts the tuples with two or more annotated members, CC those in which these share a GO "
    "term, and CP their proteins. Specificity is CC over AC. ME and MNE are entropies, which are "
    "lower where the terms agree. SS is the semantic similarity of the members' terms."
)


def alignment_line(alignment: "mpgm_graphdb.Alignment") -> str:
    start = f"from {alignment.seed_tuples:,} seed tuples" if alignment.seed_tuples else "imported"
    return (
        f"Alignment {alignment.name!r} of {', '.join(alignment.networks)}: "
        f"{alignment.tuples:,} tuples with {alignment.proteins:,} proteins, {start}"
        + (f", refined for {alignment.refine}." if alignment.refine else ".")
    )


def show_alignment(terminal: Terminal, alignment: "mpgm_graphdb.Alignment") -> None:
    terminal.result(asdict(alignment), alignment_line(alignment))


def show_run(terminal: Terminal, result: "mpgm_graphdb.RunResult") -> None:
    """Print what was loaded and found, how far to trust it, and where the files are."""
    summary, first = result.summary, result.outcomes[0]
    headings = ["Species", "Proteins", "Interactions", "Sequences", "Annotated", "Foreign"]
    cells = ([*astuple(species)[:7], _completeness(species)] for species in summary.species)
    columns = zip([*headings, "With a counterpart", "Complete"], *cells, strict=True)
    headings, *rows = map(list, zip(*(c for c in columns if any(c[1:])), strict=True))
    terminal.table("", headings, rows)
    _show_genes(terminal, summary.species)
    _explain_completeness(terminal, {species.title: species for species in summary.species})
    if any(species.foreign for species in summary.species):
        terminal.line(
            "Foreign proteins are of other species than their network, and are set aside."
        )
    if summary.couples:
        share = summary.expected_precision
        trust = f" By their probabilities, {share:.0%} of the pairs are true." if share else ""
        terminal.line(
            f"Found {summary.couples:,} pairs of likely orthologs, and "
            f"{summary.families:,} gene families.{trust}"
        )
    if summary.tree_source:
        terminal.line(summary.tree_source)
    for outcome in result.outcomes:
        terminal.line(alignment_line(outcome.alignment))
        if known := outcome.measures.orthologs:
            terminal.line(
                f"Among the genes that the loaded orthologs cover, its precision is "
                f"{known.precision or 0:.2f} and its recall {known.recall:.2f}."
            )
    if first.alignment.refine != "precision":
        terminal.line("Unless they are refined for precision, many mates are no orthologs.")
    if first.report:
        names = first.alignment.name if len(result.outcomes) == 1 else "*"
        terminal.line(f"\nThe results are in {first.report.parent}:")
        for ending, content in _RESULTS.items():
            terminal.line(f"  {names}.{ending:<18}{content}")


def _show_genes(terminal: Terminal, species: "list[SpeciesSummary]") -> None:
    """Say how many FASTA records became how many genes, also for each species that had isoforms."""
    if records := sum(one_species.records for one_species in species):
        merged = [
            f"{s.records:,} to {s.genes:,} in {s.title}" for s in species if s.genes < s.records
        ]
        detail = f": {examples(merged, 12)}" if merged else ""
        genes = sum(one_species.genes for one_species in species)
        terminal.line(f"The {records:,} records of the FASTA files became {genes:,} genes{detail}.")


def _completeness(species: "Network | SpeciesSummary") -> str | None:
    if species.completeness is None:
        return None
    return f"{'≥ ' * species.completeness_is_lower_bound}{species.completeness:.0%}"


def _explain_completeness(
    terminal: Terminal, species: "Mapping[str, Network | SpeciesSummary]"
) -> None:
    """Say what the column "Complete" means, and for which species it cannot be told."""
    measured = [record for record in species.values() if record.completeness is not None]
    if measured:
        terminal.line("Complete is a species' share of the conserved families that others have.")
    if any(record.interactions for record in measured):
        terminal.line("A network favours those, so with no proteome it lacks more of other genes.")
    if any(record.completeness_is_lower_bound for record in measured):
        terminal.line("With ≥, it is unlike the others, and so may never have had the rest.")
    if unknown := [name for name, record in species.items() if record.completeness is None]:
        terminal.line(
            f"Too few species are compared to tell the completeness of {examples(unknown)}. That "
            "takes two others that share enough genes."
        )


def show_measures(terminal: Terminal, measures: "mpgm_graphdb.Measures") -> None:
    keys = [key for key, row in measures.coverage.items() if row.tuples or key == "all"]
    topology = measures.topology_by_coverage | {"all": measures.topology}
    terminal.table(
        "Coverage and topology, by the number d of networks in a tuple",
        ["d", "Tuples", "Proteins", "Conserved edges", "EC", "CIQ", "EC of consistent"],
        ([d, *astuple(measures.coverage[d])[:2], *astuple(topology[d])] for d in keys),
    )
    terminal.explain(_TOPOLOGY)
    if measures.coverage["all"].annotated is None:
        terminal.note("These networks have no GO annotations, so function is not measured.")
    else:
        options = measures.options
        terminal.table(
            f"Function: GO level {options.level}, evidence {' '.join(options.evidence or ['all'])}"
            + "".join(f", {aspect}" for aspect in options.aspects or ())
            + (", with part_of" if options.part_of else ""),
            ["d", "AC", "CC", "CP", "Strong", "Specificity", "ME", "MNE", "SS sum", "SS mean"],
            ([d, *astuple(measures.coverage[d])[2:]] for d in keys),
        )
        terminal.explain(_FUNCTION)
    if measures.truth and measures.truth_by_coverage:
        truth = measures.truth_by_coverage | {"all": measures.truth}
        terminal.table(
            "Against the true groups",
            ["d", "Correct tuples", "Correct nodes", "Specificity", "Pair precision", "Complete"],
            ([d, *astuple(truth[d])] for d in keys),
        )
    _show_orthologs(terminal, measures)


def _show_orthologs(terminal: Terminal, measures: "mpgm_graphdb.Measures") -> None:
    if not (found := measures.orthologs):
        return
    methods = {
        "This alignment": found,
        "Reciprocal best hits": found.reciprocal_best_hits,
        "`mpgm counterparts`": found.counterparts,
    }
    terminal.table(
        f"Against {found.true_couples:,} true couples",
        ["", "Judged couples", "Precision among those", "Recall", "F1"],
        ([name, row.couples, row.precision, row.recall, row.f1] for name, row in methods.items()),
    )
    terminal.explain(
        "A couple is judged only if the loaded table, or its --genes, names both genes. Couples of "
        "genes that have no ortholog are otherwise not counted as wrong."
    )
    if len(by_pair := measures.orthologs_by_pair or {}) > 1:
        terminal.table(
            "F1 for each pair of networks",
            ["", *methods],
            ([p, r.f1, r.reciprocal_best_hits.f1, r.counterparts.f1] for p, r in by_pair.items()),
        )


def show_status(
    terminal: Terminal, status: "mpgm_graphdb.Status", species: dict[str, str | None]
) -> None:
    if status.networks:
        terminal.table(
            "",
            ["Network", "Species", "Proteins", "Interactions", "Complete"],
            (
                [name, species.get(name), n.proteins, n.interactions, _completeness(n)]
                for name, n in status.networks.items()
            ),
        )
        _explain_completeness(terminal, status.networks)
    else:
        terminal.line("No network is loaded. Start with `mpgm run FOLDER` or `mpgm load`.")
    if status.alignments:
        rows = (
            [name, ",".join(a.networks), a.tuples, a.proteins, a.recipe, _FRESHNESS[a.stale]]
            for name, a in status.alignments.items()
        )
        terminal.table(
            "", ["Alignment", "Networks", "Tuples", "Proteins", "Made by", "Inputs"], rows
        )
    terminal.line(
        f"{status.couples:,} couples with a score, {status.rated_couples:,} with a probability, "
        f"{status.terms:,} GO terms, {status.annotations:,} annotations"
    )
    for path in status.outdated_files:
        terminal.warn(f"{path or 'A table'} should be loaded again.")


def show_ready_queries(terminal: Terminal, queries: "Iterable[ReadyQuery]") -> None:
    for query in queries:
        terminal.line(f"{query.name}: {query.description}")
        defaults = {name: f"default {json.dumps(value)}" for name, value in query.defaults.items()}
        for name, meaning in query.parameters.items():
            terminal.line(f"    {name}: {meaning} ({defaults.get(name, 'required')})")


def show_comparison(terminal: Terminal, comparison: "mpgm_graphdb.Comparison") -> None:
    columns = {name: dict(_headline(measures)) for name, measures in comparison.measures.items()}
    longest = max(columns.values(), key=len)
    rows = ([key, *(column.get(key) for column in columns.values())] for key in longest)
    terminal.table("", ["Measure", *columns], (r for r in rows if set(r[1:]) != {None}))
    terminal.explain(f"{_TOPOLOGY} {_FUNCTION}")
    shared = comparison.shared_couples
    terminal.table(
        "Aligned couples in common",
        ["", *shared],
        ([a, *row.values()] for a, row in shared.items()),
    )


def _headline(measures: "mpgm_graphdb.Measures") -> Iterator[tuple[str, float | None]]:
    overall, topology = measures.coverage["all"], measures.topology
    parts = [(d, row) for d, row in reversed(measures.coverage.items()) if d != "all"]
    yield "Tuples", overall.tuples
    yield from ((f"Tuples of {d}", row.tuples) for d, row in parts)
    yield "Proteins", overall.proteins
    yield "CC", overall.consistent
    yield from ((f"CC of {d}", row.consistent) for d, row in parts)
    yield "Specificity", overall.specificity
    yield "MNE", overall.mean_normalized_entropy
    yield "SS mean", overall.ss_mean
    yield "Conserved edges", topology.conserved_edges
    yield "EC", topology.ec
    yield "CIQ", topology.ciq
    if truth := measures.truth:
        yield "Correct nodes", truth.correct_nodes
        yield "True specificity", truth.specificity
        yield "Pair precision", truth.pair_precision
    if found := measures.orthologs:
        for name, row in (
            ("Orthologs", found),
            ("Reciprocal best hits", found.reciprocal_best_hits),
        ):
            yield f"{name}: precision", row.precision
            yield f"{name}: recall", row.recall
            yield f"{name}: F1", row.f1
