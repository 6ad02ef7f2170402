"""GO annotations: distinct pairs of a protein and a live term, with all their evidence codes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from mpgm_graphdb.core import examples, same_species
from mpgm_graphdb.loaders.joining.contents import (
    GENE_NAMES,
    NOT_TERMS,
    TAXA,
    Contents,
    fact_table,
    lists_by,
)
from mpgm_graphdb.loaders.joining.genes import share_a_synonym
from mpgm_graphdb.loaders.joining.matching import (
    NO_MATCH,
    Match,
    Matches,
    ProteinIndex,
    count_repeats,
    find,
    join_columns,
)
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Annotation, categories, codes, gather


def read(job: Job) -> Contents:
    if not job.source.networks:
        raise job.error("annotations belong to proteins. Load a network first: `mpgm load network`")
    if not job.draft.terms:
        raise job.error("annotations refer to GO terms. Load them first: `mpgm load ontology`")
    rows = gather(
        _of_taxon(job) if job.options.taxon else job.rows(), Annotation, job.account, ["protein"]
    )
    indexes = job.draft.indexes(job.source.networks)
    matches = _match(rows, indexes)
    genes = rows[["taxon", "symbol", "synonyms"]].drop_duplicates()
    rows = rows.assign(protein=codes(rows["protein"]))
    rows = join_columns(rows, {"protein": matches}, indexes, job.account, may_be_none=True)
    names = matches.join(rows[rows["symbol"] != ""].drop_duplicates("protein"), "protein")
    names = fact_table(names["protein"], _names(names, genes)).sort_values(["protein", "value"])
    taxa = matches.join(rows[rows["taxon"] > 0][["protein", "taxon"]].drop_duplicates(), "protein")

    rows = _live_terms(rows, job)
    joined = matches.join(rows, "protein")
    is_first = ~joined.duplicated(["protein", "term"]).to_numpy()
    reason = "a repeated protein and term (its evidence counts)"
    count_repeats(rows, joined, is_first, reason, job.account)

    table = annotation_table(joined)
    return Contents(
        {"annotations": len(table), "proteins": table["left"].nunique()},
        facts={
            TAXA: fact_table(taxa["protein"], taxa["taxon"]).drop_duplicates(),
            GENE_NAMES: names.assign(value=names["value"].map(str.strip)).drop_duplicates(
                "protein"
            ),
            NOT_TERMS: _negated(job, indexes),
        },
        links={"ANNOTATED_WITH": table},
    )


def annotation_table(rows: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each `protein` and `term`, with a list of its `evidence` codes."""
    table = lists_by(rows.astype({"evidence": object}), ["protein", "term"], "evidence")
    return table.rename(columns={"protein": "left", "term": "right"})


def _names(rows: pd.DataFrame, genes: pd.DataFrame) -> list[str]:
    """Return each symbol with its synonyms, less those that are the symbol of one of `genes`.

    Who asks for CHL1 does not mean DDX11, which once had that name, even if CHL1 is not loaded. But
    the entries Tp53 and Trp53 also share the synonym p53, and so are one gene under two symbols.
    """
    taken: dict[tuple[int, str], set[str]] = defaultdict(set)
    for taxon, symbol, synonyms in genes.itertuples(index=False, name=None):
        taken[taxon, symbol].update(synonyms.split("|"))

    def kept(taxon: int, symbol: str, synonyms: list[str]) -> Iterator[str]:
        for name in filter(None, synonyms):
            others = taken.get((taxon, name))
            if others is None or share_a_synonym([symbol, *synonyms], [name, *others]):
                yield name

    return [
        "|".join([symbol, *kept(taxon, symbol, synonyms.split("|"))])
        for taxon, symbol, synonyms in rows[["taxon", "symbol", "synonyms"]].to_numpy().tolist()
    ]


def _of_taxon(job: Job) -> Iterator[Annotation]:
    """Yield the rows of the wanted species. They are filtered early, since gene2go is huge."""
    wanted = job.options.taxon
    for row in job.rows():
        if not wanted or not row.taxon or same_species(row.taxon, wanted):
            yield row
        else:
            job.account.leave_out("of another species", row.line)


def _negated(job: Job, indexes: Sequence[ProteinIndex]) -> pd.DataFrame:
    """Return the terms that the file says a protein has NOT."""
    wanted, meanings = job.options.taxon, job.draft.terms
    pairs = [
        (key, meanings[row.term])
        for row in job.account.negated
        if meanings.get(row.term)
        and not (wanted and row.taxon and not same_species(row.taxon, wanted))
        for key in find(row.protein, indexes).keys or find(row.symbol, indexes).keys
    ]
    return fact_table([key for key, _ in pairs], [term for _, term in pairs])


def _live_terms(rows: pd.DataFrame, job: Job) -> pd.DataFrame:
    meanings, named = job.draft.terms, categories(rows["term"])
    unknown = np.array([term not in meanings for term in named], dtype=bool)[codes(rows["term"])]
    if unknown.any():
        terms = sorted(set(rows["term"][unknown]))
        job.account.warn(
            f"{len(terms):,} terms are not in the ontology: {examples(terms)}. "
            "A newer release of GO may have them."
        )
    rows = job.account.drop(rows, unknown, "the term is not in the ontology")
    live = np.array([meanings.get(term) for term in named], dtype=object)[codes(rows["term"])]
    rows = rows.assign(term=live)
    return job.account.drop(rows, rows["term"].isna(), "the term is obsolete")


def _match(rows: pd.DataFrame, indexes: Sequence[ProteinIndex]) -> Matches:
    """Match each of the file's ids; failing that its symbol; failing that its synonyms.

    A weaker name never reaches a protein that a stronger one has reached. Several entries may share
    a symbol, as the products of one gene do, but a synonym that several claim reaches nobody.
    """
    ids = categories(rows["protein"])
    matches = [find(name, indexes) for name in ids]
    entries = rows.drop_duplicates("protein")
    for column in ("symbol", "synonyms"):
        reached = {key for match in matches for key in match.keys}
        claims: dict[int, Match] = {}
        claimants: dict[int, set[str]] = defaultdict(set)
        for position, symbol, names in zip(
            codes(entries["protein"]).tolist(), entries["symbol"], entries[column], strict=True
        ):
            if names and not matches[position].keys:
                claims[position] = _by_names(names.split("|"), indexes, reached)
                for key in claims[position].keys:
                    claimants[key].add(symbol)
        for position, claim in claims.items():
            if len(claim.keys) == 1 and len(claimants[claim.keys[0]]) == 1:
                matches[position] = claim
    return Matches(ids, matches)


def _by_names(names: list[str], indexes: Sequence[ProteinIndex], reached: set[int]) -> Match:
    found = [match for name in names if (match := find(name.strip(), indexes)).keys]
    keys = tuple({key for match in found for key in match.keys} - reached)
    return Match(found[0].rank, keys, found[0].networks[:1]) if keys else NO_MATCH
