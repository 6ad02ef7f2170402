"""A mapping: other ids of the proteins, by which later files are joined. It merges no proteins."""

import numpy as np
import pandas as pd

from mpgm_graphdb.core import examples, main_taxon, uniprot_accession
from mpgm_graphdb.loaders.joining.contents import (
    ALIASES,
    GENE_NAMES,
    PRIMARY_ACCESSIONS,
    TAXA,
    Contents,
    fact_table,
    lists_by,
)
from mpgm_graphdb.loaders.joining.matching import NOT_FOUND, Matches, ProteinIndex, mismatch
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Alias, categories, codes


def read(job: Job) -> Contents:
    if not job.source.networks:
        raise job.error("a mapping names proteins. Load a network or a proteome first")
    rows = _of_taxon(job.gather(Alias, "entry", "name"), job)
    if rows.empty:
        raise job.account.nothing_left("id")
    # Not through other mappings: the result would depend on the order of loading.
    indexes = job.draft.indexes(job.source.networks, with_mappings=False)
    entries, names = (Matches.of(categories(rows[c]), indexes) for c in ("entry", "name"))
    rows = rows.assign(entry=codes(rows["entry"]), name=codes(rows["name"]))
    ids = rows[~rows["is_synonym"]]

    links = _links(ids, entries, names, job)
    spread = links[links["spreads"]].merge(ids[["entry", "name"]], on="entry")
    aliases = pd.concat(
        pd.DataFrame(
            {"protein": table["protein"], "alias": np.array(texts.names, object)[table[column]]}
        )
        for table, column, texts in ((links, "entry", entries), (spread, "name", names))
    ).drop_duplicates()
    id_of = {key: name for index in indexes for name, key in index.keys.items()}
    aliases = aliases[aliases["alias"].to_numpy() != aliases["protein"].map(id_of).to_numpy()]

    is_used = rows["entry"].isin(spread["entry"]) | rows.index.isin(links["row"])
    job.account.drop(rows, ~is_used, NOT_FOUND)
    job.account.joined = float(is_used.mean())
    if links.empty:
        raise job.error(
            f"0 of {len(rows):,} rows joined. {mismatch(entries.names, indexes, False)}"
        )
    _report(aliases, set(links["protein"]), indexes, job)
    species = links.merge(rows[rows["taxon"] > 0][["entry", "taxon"]].drop_duplicates())
    species = species[["protein", "taxon"]].drop_duplicates()
    return Contents(
        {"aliases": len(aliases), "proteins": aliases["protein"].nunique()},
        facts={
            ALIASES: fact_table(aliases["protein"].to_numpy(), aliases["alias"].to_numpy()),
            TAXA: fact_table(species["protein"], species["taxon"]),
            GENE_NAMES: _symbols(rows, links, names),
            PRIMARY_ACCESSIONS: _primary_accessions(rows, links, names),
        },
    )


def _symbols(rows: pd.DataFrame, links: pd.DataFrame, names: Matches) -> pd.DataFrame:
    """Return for each protein the symbol that has the most votes, and then its synonyms."""
    entries = links[["protein", "entry"]].drop_duplicates()
    symbols = rows[rows["symbol_votes"] > 0][["entry", "name", "symbol_votes"]]
    votes = entries.merge(symbols)
    votes = votes.assign(name=np.array(names.names, object)[votes["name"]])
    votes = votes.groupby(["protein", "name"], as_index=False)[["symbol_votes"]].sum()
    best = votes.sort_values("symbol_votes", ascending=False, kind="stable").drop_duplicates(
        "protein"
    )
    is_taken = rows["name"].isin(symbols["name"])  # Even by a gene not loaded.
    others = entries.merge(rows[rows["is_synonym"] & ~is_taken][["entry", "name"]])
    others = others.assign(name=np.array(names.names, object)[others["name"]])
    synonyms = lists_by(others, ["protein"], "name").set_index("protein")["name"].to_dict()
    named = zip(best["protein"], best["name"], strict=True)
    return fact_table(
        best["protein"], ["|".join([symbol, *synonyms.get(p, [])]) for p, symbol in named]
    )


def _primary_accessions(rows: pd.DataFrame, links: pd.DataFrame, names: Matches) -> pd.DataFrame:
    found = links[["protein", "entry"]].merge(rows[rows["is_primary"]][["entry", "name"]])
    found = found.assign(name=np.array(names.names, object)[found["name"]])
    found = found[found["name"].map(uniprot_accession).notna()]
    return fact_table(found["protein"], found["name"]).drop_duplicates()


def _of_taxon(rows: pd.DataFrame, job: Job) -> pd.DataFrame:
    """Give every row its entry's species, and keep only the one asked for."""
    taxa = rows["taxon"].groupby(codes(rows["entry"])).transform("max")
    rows = rows.assign(
        taxon=taxa.map({taxon: main_taxon(taxon) for taxon in taxa.unique().tolist()})
    )
    if not job.options.taxon:
        return rows
    wanted = rows["taxon"].isin([0, main_taxon(job.options.taxon)])
    return job.account.drop(rows, ~wanted, "of another species")


def _links(rows: pd.DataFrame, entries: Matches, names: Matches, job: Job) -> pd.DataFrame:
    """Return which `protein` is which `entry`, by which `row`, and whether its names follow.

    Only a protein's closest links count, so one that is found by its own id is not also tied to
    whatever shares its symbol.
    """
    species_count = (
        rows["taxon"].where(rows["taxon"] > 0).groupby(rows["name"]).transform("nunique")
    )
    is_doubtful = (rows["is_symbol"] & (species_count > 1)).to_numpy()
    unclear = names.named(names.found, rows["name"][is_doubtful]) + [
        name
        for column, matches in (("entry", entries), ("name", names))
        for name in matches.named(matches.ambiguous, rows[column][~rows["is_symbol"]])
    ]
    if unclear:
        job.account.warn(
            f"These ids fit several proteins or species, and tie nothing: {examples(unclear)}. "
            "--network and --taxon narrow the choice."
        )

    parts = []
    for column, matches, usable in (
        ("entry", entries, rows.drop_duplicates("entry")),
        ("name", names, rows[~is_doubtful]),
    ):
        found = usable[matches.found[usable[column]]]
        is_alias = np.array([match.is_alias for match in matches.matches])[found[column]]
        links = pd.DataFrame(
            {
                "row": found.index,
                "entry": found["entry"],
                "protein": found[column],
                # Own ids come before aliases. In each, a protein's own entry comes before one that
                # lists it, as that of an identical paralog does, and symbols come last.
                "rank": is_alias * 3
                + (column == "name") * (found["is_symbol"] * 1 + found["is_protein"]),
                "spreads": found["is_protein"] | (column == "entry"),
            }
        )
        parts.append(matches.join(links, "protein"))
    links = pd.concat(parts, ignore_index=True)
    return links[links["rank"] == links.groupby("protein")["rank"].transform("min")]


def _report(
    aliases: pd.DataFrame, reached: set[int], indexes: list[ProteinIndex], job: Job
) -> None:
    for index in indexes:
        unmapped = [name for name, key in index.keys.items() if key not in reached]
        if unmapped and len(unmapped) < len(index.keys):
            job.account.warn(
                f"{len(unmapped):,} of {len(index.keys):,} proteins of {index.network} are not in "
                f"this mapping: {examples(unmapped)}."
            )
        of_network = aliases["alias"][aliases["protein"].isin(index.keys.values())]
        if shared := sorted(set(of_network[of_network.duplicated()])):
            job.account.warn(
                f"{len(shared):,} ids are ambiguous in {index.network}, where each stands for "
                f"several proteins: {examples(shared)}."
            )
