"""What was inferred of the species and the couples, as the tables that the writer takes."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, replace

import numpy as np
import pandas as pd

from mpgm_graphdb.db import Nodes, Relationships
from mpgm_graphdb.db.catalog import Network, Rating
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.orthology import Survey, regrouped_keys
from mpgm_graphdb.orthology import model_checksum
from mpgm_graphdb.orthology.inference import Orthology
from mpgm_graphdb.orthology.inputs import Pair


def network_records(draft: Draft, survey: Survey, orthology: Orthology | None) -> Nodes:
    """Return the record of each species. With no new `orthology`, its stored findings stay."""
    species, graph = survey.species, survey.species.graph
    network, records = graph.proteins.network, []
    sequenced = np.array(list(species.sequences), np.int64)
    for place, name in enumerate(graph.proteins.networks):
        record = replace(
            draft.stored.catalog.networks.get(name) or Network(0, 0),
            proteins=int((network == place).sum()),
            interactions=int(graph.degree[network == place].sum() // 2),
            taxon=draft.declared_taxon(name),
            species=survey.assignment.species[name],
            foreign=int((network[graph.foreign] == place).sum()),
            transferred=name in graph.transferred,
            sequences=int((network[sequenced[graph.is_native[sequenced]]] == place).sum()),
        )
        if orthology:
            completeness, searched = orthology.completeness[name], orthology.searched
            record = replace(
                record,
                whole=completeness.is_whole,
                shows_losses=completeness.shows_losses,
                completeness=completeness.share and round(completeness.share, 3),
                completeness_is_lower_bound=completeness.is_lower_bound,
                scored_with=_others(name, species.given),
                searched_with=_others(
                    name, {*species.searched, *searched.new, *searched.supplemented}
                ),
            )
        records.append({"name": name} | _properties(record))
    return Nodes("NETWORK", pd.DataFrame(records, dtype=object))


def protein_species(draft: Draft, survey: Survey) -> Nodes:
    """Return the `taxon`, `foreign` and `accessions` of the proteins for which one has changed."""
    keys, taxon = survey.keys.of, survey.assignment.taxon
    old_taxon = draft.stored.proteins.set_index("key")["taxon"].reindex(keys, fill_value=0)
    is_changed = (taxon != old_taxon.to_numpy()) | np.isin(keys, [*regrouped_keys(draft, survey)])
    keys, is_foreign = keys[is_changed], ~survey.species.graph.is_native[is_changed]
    columns = {
        "taxon": [number or None for number in taxon[is_changed].tolist()],
        "foreign": [flag or None for flag in is_foreign.tolist()],
        "accessions": list(map(survey.accessions.get, keys.tolist())),
    }
    series = {name: pd.Series(values, dtype=object) for name, values in columns.items()}
    return Nodes("PROTEIN", pd.DataFrame({"key": keys} | series))


def rating_tables(survey: Survey, orthology: Orthology) -> tuple[Nodes, Relationships]:
    """Return the record of the rating, and the `COUNTERPART_OF` relationships."""
    keys, (probabilities, noise) = survey.keys.of, orthology.rated
    left, right = probabilities.couples
    ends = pd.DataFrame({"left": keys[left], "right": keys[right]})
    couples = pd.concat([ends.assign(probability=probabilities.values), orthology.couples], axis=1)
    record = Rating(
        model=model_checksum(),
        checksum=_checksum(survey, orthology),
        couples=len(couples),
        noise=noise,
        doubts=orthology.doubts,
        families=len(orthology.history.families),
        skipped=list(map(str, orthology.skipped)),
        names=survey.names_checksum,
    )
    table = pd.DataFrame([_properties(record)], dtype=object)
    return Nodes("MPGM_RATING", table), Relationships("COUNTERPART_OF", couples)


def _properties(record: Network | Rating) -> dict[str, object]:
    """Return a record's properties without empty lists, which Neo4j's importer cannot store."""
    return {name: None if value == [] else value for name, value in asdict(record).items()}


def _others(name: str, pairs: Iterable[Pair]) -> list[str]:
    return sorted(other for pair in pairs if name in pair for other in pair if other != name)


def _checksum(survey: Survey, orthology: Orthology) -> str:
    """Return a checksum that is the same in every store with these proteins and probabilities."""
    graph, probabilities = survey.species.graph, orthology.rated.probabilities
    digest = hashlib.sha256("\n".join(graph.proteins.labels).encode())
    for column in (*probabilities.couples, probabilities.values, graph.foreign):
        digest.update(column.tobytes())
    return digest.hexdigest()[:16]
