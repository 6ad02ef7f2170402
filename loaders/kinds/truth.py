"""True groups: at most one for each protein of a network."""

import pandas as pd

from mpgm_graphdb.loaders.joining.contents import GROUP, Contents, fact_table
from mpgm_graphdb.loaders.joining.matching import Matches, count_repeats, join_columns
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Membership, categories, codes


def read(job: Job) -> Contents:
    rows = job.gather(Membership, "protein", "group")
    if rows.empty:
        raise job.account.nothing_left("group")
    indexes = job.draft.indexes(job.source.networks)
    matches = Matches.of(categories(rows["protein"]), indexes)
    rows = rows.assign(id=rows["protein"], protein=codes(rows["protein"]))
    if len(categories(rows["species"])) > 1:
        rows = _column_of_the_network(rows, matches, job)
    rows = join_columns(rows, {"protein": matches}, indexes, job.account)

    joined = matches.join(rows, "protein")
    is_first = ~joined.duplicated(["protein", "group"]).to_numpy()
    count_repeats(rows, joined, is_first, "a repeated row", job.account)
    groups = joined[is_first]
    for _, row in groups[groups["protein"].duplicated()].iterrows():
        cause = f"{row['id']} is given a second group, {row['group']}. A protein has only one"
        raise job.error(cause, row["line"])
    return Contents(
        {"proteins": len(groups), "groups": groups["group"].nunique()},
        facts={GROUP: fact_table(groups["protein"].to_numpy(), groups["group"].to_numpy())},
    )


def _column_of_the_network(rows: pd.DataFrame, matches: Matches, job: Job) -> pd.DataFrame:
    """Return the rows of the column that is named like the network, or has most of its proteins."""
    (network,) = job.source.networks
    found = rows["species"][matches.found[rows["protein"]]].value_counts()
    named = [name for name in found.index if name.lower() == network.lower()]
    if not named and 0 < found.iloc[0] < 2 * found.iloc[1]:
        raise job.error(
            f"both column {found.index[0]!r} and {found.index[1]!r} have proteins of {network}. "
            f"Call the right one {network!r}"
        )
    best_column = (named or found.index)[0]
    return job.account.drop(
        rows, rows["species"] != best_column, f"in another column than {best_column}"
    )
