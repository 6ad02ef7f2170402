"""A network: one species' distinct interactions, and the proteins at their ends."""

import numpy as np
import pandas as pd

from mpgm_graphdb.core import examples, looks_spoiled, unversioned
from mpgm_graphdb.loaders.joining.contents import ALIASES, GENE_NAMES, Contents, fact_table
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables.network_table import network_of


def read(job: Job) -> Contents:
    (name,) = job.source.networks
    network = network_of(job.rows(), job.options.taxon, job.account)
    keys = job.draft.keys_for(name, network.ids)
    if spoiled := [protein for protein in keys if looks_spoiled(protein)]:
        job.account.warn(
            f"A spreadsheet may have made dates or numbers of ids: {examples(spoiled, 10)}. "
            "They are loaded as written. Import the column as text to keep the real ids."
        )

    key = np.array(list(keys.values()))
    plainer = ((place, unversioned(protein)) for place, protein in enumerate(network.ids))
    aliases = [(place, name) for place, name in plainer if name != network.ids[place]]
    names = {ALIASES: [*network.aliases, *aliases], GENE_NAMES: network.symbols}
    return Contents(
        {"proteins": len(keys), "interactions": len(network.low)},
        proteins=keys,
        facts={
            fact: fact_table([key[p] for p, _ in named], [name for _, name in named])
            for fact, named in names.items()
        },
        links={
            "INTERACTS_WITH": pd.DataFrame({"left": key[network.low], "right": key[network.high]})
        },
        taxon=network.taxon,
    )
