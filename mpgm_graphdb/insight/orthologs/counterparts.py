"""The likely orthologs of some proteins, or of all."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from mpgm_graphdb.core import Monitor, MpgmError, Protein, spellings, uniprot_accession
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY, PLAUSIBLE, Matching
from mpgm_graphdb.db import Catalog, Database, Row
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.names.naming import Found
from mpgm_graphdb.insight.orthologs.reasons import Sentence, why_none
from mpgm_graphdb.insight.queries import QueryResult

_STORED = {
    "network": "object",
    "id": "object",
    "symbol": "object",
    "counterpart_network": "object",
    "counterpart_id": "object",
    "counterpart_symbol": "object",
    "probability": "float64",
    "bit_score": "float64",
    "conserved_interactions": "Int64",
    "aligned": "boolean",
    "basis": "object",
    "relation": "object",
}
_GENES = {"gene": "object", "counterpart_gene": "object"}
COLUMNS = _STORED | {
    "asked": "object",
    "reason": "object",
    "species": "object",
    "counterpart_species": "object",
    "foreign": "boolean",
    "counterpart_foreign": "boolean",
    "match": "object",
    "conserved_partners": "object",
    **_GENES,
}
RowsByProtein = dict[int, list[dict[str, Any]]]


@dataclass(frozen=True)
class Question:
    """The proteins whose counterparts are asked for, and where to look for those."""

    about: Selection
    to: tuple[str, ...] | None
    matching: Matching
    alignment: str | None
    """The alignment that fills the column `aligned`, or None for the default one if it exists."""
    one_to_one: bool = False


def counterparts(database: Database, question: Question, monitor: Monitor) -> QueryResult:
    """Return a row for each counterpart, and one with the reason for a named gene that has none."""
    finder = Finder(database)
    networks, to = map(finder.organisms.networks, (question.about.networks, question.to))
    require_counterparts(finder.catalog, question.matching, monitor)
    if question.about.names is None:
        rows = [
            row for of_protein in _explained(finder, question, None).values() for row in of_protein
        ]
    else:
        found = finder.meant(question.about.names, networks, rather_not=to if question.to else ())
        _note_mixed_species(finder, found, monitor)
        keys = sorted({one.key for of_name in found.values() for one in of_name})
        rows = _as_asked(finder, question, found, _explained(finder, question, keys))
    if not rows:
        monitor.warn("No couple of these networks reaches this probability.")
    return _result(rows)


def _result(rows: list[Row]) -> QueryResult:
    return QueryResult(list(COLUMNS), [{c: row.get(c) for c in COLUMNS} for row in rows], COLUMNS)


def require_rating(catalog: Catalog, monitor: Monitor) -> None:
    catalog.require_finished_loads(catalog.networks)
    if not catalog.rating:
        raise MpgmError("Counterparts need bit scores. Load some with `mpgm load scores`.")
    if catalog.rating.doubts:
        monitor.warn(catalog.rating.warning)


def require_counterparts(catalog: Catalog, matching: Matching, monitor: Monitor) -> None:
    if not matching.my_orthologs:
        require_rating(catalog, monitor)
    elif not catalog.has("orthologs"):
        raise MpgmError(
            "--my-orthologs needs a table of them. Load one with `mpgm load orthologs`."
        )


def nearest_misses(
    finder: Finder, gaps: list[tuple[int, Protein, list[str]]], matching: Matching
) -> list[str]:
    """Say for each key with its protein, and some networks, why it has no counterpart there."""
    if matching.my_orthologs:
        return ["The loaded orthologs have none for it."] * len(gaps)
    found = finder.database.row(
        "show/best_candidate", keys=[key for key, *_ in gaps], to=[to for *_, to in gaps]
    )
    return [
        _why_none(finder, protein, gene, to, matching.min_probability)
        for (_, protein, to), gene in zip(gaps, found["genes"], strict=True)
    ]


def rows_of_counterparts(
    finder: Finder, question: Question, keys: list[int] | None
) -> RowsByProtein:
    """Return the rows of the proteins `keys`, or of all, each with its counterpart's `key`."""
    organisms, alignment = finder.organisms, finder.alignment(question.alignment)
    species = {network: organisms.species(network) for network in organisms.taxa}
    aligned = alignment.networks if alignment else []
    found = finder.database.row(
        "show/orthologs" if question.matching.my_orthologs else "show/counterparts",
        name=alignment and alignment.name,
        keys=keys,
        networks=organisms.networks(question.about.networks),
        to=organisms.networks(question.to),
        least=question.matching.min_probability,
        one_to_one=question.one_to_one,
    )
    rated: RowsByProtein = defaultdict(list)
    for key, *values in found["rows"]:
        row = dict(zip(["key", *_STORED, *_GENES], values, strict=True))
        for side in ("", "counterpart_"):
            network = row[f"{side}network"]
            row[f"{side}species"], row[f"{side}foreign"] = species[network], False
            if network not in aligned:
                row["aligned"] = None
        rated[key].append(row)
    return rated


def _explained(finder: Finder, question: Question, keys: list[int] | None) -> RowsByProtein:
    """Return `rows_of_counterparts`, with the partners that a remote counterpart rests on."""
    rated = rows_of_counterparts(finder, question, keys)
    remote = [
        (key, row)
        for key, of_protein in rated.items()
        for row in of_protein
        if row["basis"] == "remote" and row["conserved_interactions"]
    ]
    left, right = [key for key, _ in remote], [row["key"] for _, row in remote]
    for (_, row), names in zip(
        remote, conserved_partners(finder.database, left, right), strict=True
    ):
        row["conserved_partners"] = names
    return rated


def conserved_partners(database: Database, left: list[int], right: list[int]) -> list[str]:
    """For each couple of keys, name the partners of its two proteins that are counterparts."""
    if not left:
        return []
    found = database.row("show/supporters", left=left, right=right, least=DEFAULT_MIN_PROBABILITY)
    return [", ".join(partners) for partners in found["partners"]]


def _as_asked(
    finder: Finder, question: Question, found: dict[str, list[Found]], rated: RowsByProtein
) -> list[dict[str, Any]]:
    """Return the rows in the order of the names, with a row that says why for each blank.

    A protein is blank in each network that was asked for by name, or else in all at once.
    """
    organisms = finder.organisms
    to = organisms.networks(question.to)
    unknown = finder.why_unknown(found, organisms.networks(question.about.networks))
    rows: list[dict[str, Any]] = []
    blanks, gaps = [], []
    for name, proteins in found.items():
        if not proteins:
            rows.append({"asked": name, "reason": unknown[name]})
        for one in proteins:
            asked = {"asked": name, "match": one.match, "gene": one.gene}
            others = [network for network in to if network != one.protein.network]
            for part in [[network] for network in others] if question.to and others else [others]:
                couples = [row for row in rated[one.key] if row["counterpart_network"] in part]
                rows += [row | asked for row in couples]
                if not couples:
                    rows.append(vars(one.protein) | asked)
                    blanks.append(rows[-1])
                    gaps.append((one.key, one.protein, part))
    for row, (*_, part), reason in zip(
        blanks, gaps, nearest_misses(finder, gaps, question.matching), strict=True
    ):
        row["reason"] = reason
        if question.to and part:
            row["counterpart_network"] = part[0]
            row["counterpart_species"] = organisms.species(part[0])
    return rows


def _why_none(
    finder: Finder, protein: Protein, gene: Row, networks: list[str], least: float
) -> str:
    if protein.foreign:
        host = finder.organisms.title(protein.network)
        return Sentence.FOREIGN.fill(host=host, species=protein.species or "another species")
    if not networks:
        return "It is itself of the network asked for."
    nearest = gene["candidate"]
    searched = why_none(
        finder.catalog, protein.network, gene["has_sequence"], networks, bool(nearest)
    )
    if nearest is None:
        return searched
    candidate, probability = Protein(**finder.facts(nearest)), nearest["probability"]
    if uniprot_accession(protein.id) and spellings(protein.id)[-1] == spellings(candidate.id)[-1]:
        return f"Its best candidate, {candidate}, is the very same protein."
    if nearest["relation"] != "one-to-one" and (probability or 0) >= least:
        return f"Its couple with {candidate} is {nearest['relation']}."
    if probability:
        figures = {"probability": f"{probability:.3f}", "least": f"{least:g}"}
        best = Sentence.BEST_CANDIDATE.fill(candidate=candidate, **figures)
    else:
        best = Sentence.FAINT_CANDIDATE.fill(candidate=candidate, least=PLAUSIBLE)
    return f"{searched} {best}"


def _note_mixed_species(finder: Finder, found: dict[str, list[Found]], monitor: Monitor) -> None:
    counts = Counter(one.protein.network for of_name in found.values() for one in of_name)
    if len(counts) > 1:
        parts = (f"{count:,} of {finder.organisms.title(n)}" for n, count in counts.most_common())
        monitor.note(
            f"The names fit proteins of several networks: {', '.join(parts)}. --from chooses."
        )


@dataclass(frozen=True)
class Counterpart(Protein):
    """A likely ortholog of some protein."""

    probability: float | None
    """The probability that it is an ortholog of the protein asked about. None for that one."""


def counterparts_of(
    finder: Finder, keys: list[int], to: tuple[str, ...] | None, matching: Matching
) -> dict[int, dict[int, Counterpart]]:
    """Return the counterparts of each of the proteins `keys`, by the counterparts' own keys."""
    rated = rows_of_counterparts(finder, Question(Selection(), to, matching, None), keys)
    return {
        key: {
            row["key"]: Counterpart(
                row["counterpart_network"],
                row["counterpart_id"],
                row["counterpart_symbol"],
                row["probability"],
                species=row["counterpart_species"],
            )
            for row in rated[key]
        }
        for key in keys
    }
