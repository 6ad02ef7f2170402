"""True couples, and the proteins that can be judged by them: those whose genes the files name."""

import numpy as np
import pandas as pd

from mpgm_graphdb.core import UsageError, examples
from mpgm_graphdb.loaders.joining.contents import JUDGED, Contents, Fact, fact_table
from mpgm_graphdb.loaders.joining.genes import GeneFinder, Named
from mpgm_graphdb.loaders.joining.matching import NOT_FOUND, Match, count_repeats, mismatch
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Gene, Ortholog

_ENDS = ("left", "right")


def read(job: Job) -> Contents:
    networks, account = job.source.networks, job.account
    if job.source.declared and len(networks) != 2:
        raise UsageError("--networks takes the two networks of the file, like a,b.")
    if len(networks) < 2:
        raise job.error("orthologs join two networks. Load those first, with `mpgm load network`")
    rows = job.gather(Ortholog)
    for end, network in zip(_ENDS, networks, strict=False):
        if job.source.declared and rows[f"{end}_species"].nunique() == 1:
            rows[f"{end}_species"] = network
    genes = pd.concat(
        rows[[f"{end}_species", end, f"{end}_symbol"]]
        .astype(object)
        .set_axis(Named._fields, axis=1)
        for end in _ENDS
    )
    matches = _matches(genes, job)
    judged = sorted({key for match in matches for key in match.keys})
    left, right = pd.Series(matches).to_numpy().reshape(2, -1)
    rows = rows.assign(left=left, right=right)

    is_lone = (genes[["ids", "symbol"]] == "").all(axis=1).to_numpy().reshape(2, -1).any(axis=0)
    rows = account.drop(rows, is_lone, "a gene with no ortholog")
    is_found = np.array([bool(a.keys and b.keys) for a, b in rows[list(_ENDS)].to_numpy()], bool)
    account.joined = float(is_found.mean()) if len(rows) else None
    rows = account.drop(rows, ~is_found, NOT_FOUND)
    rows = account.drop(rows, ~rows["is_supported"], "too few methods agree (see --min-support)")
    is_within = [a.networks == b.networks for a, b in rows[list(_ENDS)].to_numpy()]
    rows = account.drop(rows, np.array(is_within, bool), "both proteins are in one network")
    if rows.empty:
        raise account.nothing_left("couple")

    lower_first = (sorted(two, key=lambda m: m.networks) for two in rows[list(_ENDS)].to_numpy())
    keys = pd.DataFrame([(a.keys, b.keys) for a, b in lower_first], rows.index, list(_ENDS))
    couples = keys.explode("left").explode("right").astype(int)
    is_first = ~couples.duplicated().to_numpy()
    count_repeats(rows, couples, is_first, "a repeated couple", account)
    counts = {"true couples": int(is_first.sum()), "proteins": len(judged)}
    return Contents(counts, facts=_judging(judged, job), links={"ORTHOLOG_OF": couples[is_first]})


def read_genes(job: Job) -> Contents:
    """Return further genes that the truth covers, and for which it knows no ortholog."""
    rows = job.gather(Gene, "id")
    matches = _matches(rows[["species", "id", "id"]].astype(object), job)
    is_found = np.array([bool(match.keys) for match in matches])
    job.account.drop(rows, ~is_found, NOT_FOUND)
    job.account.joined = float(is_found.mean())
    judged = sorted({key for match in matches for key in match.keys})
    return Contents({"proteins": len(judged)}, facts=_judging(judged, job))


def _matches(genes: pd.DataFrame, job: Job) -> list[Match]:
    """Return the proteins of each row of `genes`, which has the columns of `Named`."""
    named = list(map(Named._make, genes.itertuples(index=False)))
    distinct = list(dict.fromkeys(named))
    finder = GeneFinder(job.draft, job.source.networks, distinct)
    found = {gene: finder.find(gene) for gene in distinct}
    if not any(match.keys for match in found.values()):
        names = [
            name for gene in distinct[:20] for name in (*gene.ids.split(), gene.symbol) if name
        ]
        indexes = job.draft.indexes(job.source.networks)
        raise job.error(f"no gene is in the networks. {mismatch(names, indexes)}".rstrip("."))
    if homeless := sorted({gene.species for gene in distinct} - {"", *finder.homes}):
        job.account.warn(f"No network fits the species {examples(homeless)}.")
    if guessed := [f"{s} as {network}" for s, network in finder.homes.items() if s != network]:
        job.account.warn(f"It is read with {examples(guessed, 10)}.")
    return [found[gene] for gene in named]


def _judging(keys: list[int], job: Job) -> dict[Fact, pd.DataFrame]:
    return {JUDGED: fact_table(keys, job.source.number)}
