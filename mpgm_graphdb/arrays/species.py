"""The species of each network, and the proteins in it that are of another.

Databases list a species' partners from other species too. Such a foreign protein is nobody's
ortholog: human RAC1 in the yeast network is not yeast's RAC1.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Flags, Graph, Ints
from mpgm_graphdb.core.species import (
    ANOTHER_SPECIES,
    is_model_organism,
    main_taxon,
    taxon_in_id,
    taxon_of_network,
)


@dataclass(frozen=True)
class SpeciesAssignment:
    """The species of each network and of each protein."""

    species: dict[str, int]
    """The taxon of each network, or 0."""
    taxon: Ints
    """The taxon of each protein as the files give it, or 0."""
    foreign: Ints
    """The proteins that are of another species than their network."""


def assign_species(
    graph: Graph,
    claims: pd.DataFrame | None = None,
    declared: Mapping[str, int | None] = {},
    searched: Ints | None = None,
) -> SpeciesAssignment:
    """Decide the species of each network, and which of its proteins are of another.

    `claims` has a `protein`, a `taxon` and a `source` for each thing that a file says.

    A protein is foreign if something gives it a species, and nothing gives it its network's. Of a
    UniProt accession that nothing is said of, and that several species' networks have, all are
    foreign but the one at home. The proteins `searched` count as having scores.
    """
    proteins, size = graph.proteins, len(graph.proteins)
    by_id = pd.DataFrame({"protein": range(size), "taxon": map(taxon_in_id, proteins.ids)})
    claims = pd.concat([claims, by_id[by_id["taxon"] > 0].assign(source=0)]).astype(np.int64)
    claims = claims.assign(main=claims["taxon"].map(main_taxon))
    stated = claims[claims["taxon"] > 0]
    native_taxa = [
        _native_taxa(
            name, declared.get(name), stated[proteins.network[stated["protein"]] == n], count
        )
        for n, (name, count) in enumerate(
            zip(proteins.networks, np.bincount(proteins.network), strict=True)
        )
    ]

    # What is said of an accession in one network holds in all.
    said = stated.assign(accession=proteins.accession[stated["protein"]]).drop(columns="protein")
    said = said.merge(pd.DataFrame({"protein": range(size), "accession": proteins.accession}))
    places = zip(proteins.network[said["protein"]].tolist(), said["main"].tolist(), strict=True)
    said["is_other"] = np.array(
        [bool(native_taxa[n]) and main not in native_taxa[n] for n, main in places], bool
    )
    best = said.sort_values(["is_other", "taxon"]).drop_duplicates("protein")
    taxon, is_foreign = np.zeros(size, np.int64), np.zeros(size, bool)
    is_foreign[claims["protein"][claims["taxon"] == ANOTHER_SPECIES]] = True
    taxon[best["protein"]], is_foreign[best["protein"]] = best["taxon"], best["is_other"]

    is_judged = (
        is_foreign | (taxon > 0) & np.array(list(map(bool, native_taxa)), bool)[proteins.network]
    )
    species = [next(iter(taxa), 0) for taxa in native_taxa]
    is_foreign[_away_from_home(graph, species, is_foreign, is_judged, searched)] = True
    by_name = dict(zip(proteins.networks, species, strict=True))
    return SpeciesAssignment(by_name, taxon, np.flatnonzero(is_foreign))


def _native_taxa(name: str, declared: int | None, claims: pd.DataFrame, proteins: int) -> list[int]:
    """Return the taxa of a network, the likeliest first.

    They are what it was loaded as or is named after, and the commonest taxon of each file, since
    files may name different strains. A few guests, which may be all that a file describes, do not
    make the network theirs.
    """
    counts = Counter(zip(claims["source"].tolist(), claims["main"].tolist(), strict=True))
    ranked = sorted((-count, main, source) for (source, main), count in counts.items())
    commonest = sorted({source: (count, main) for count, main, source in ranked[::-1]}.values())
    native_taxa = [main for count, main in commonest if -2 * count > proteins]
    if stated := declared or (None if native_taxa else taxon_of_network(name)):
        native_taxa.append(main_taxon(stated))
    for _, main in commonest:
        if not native_taxa or not any(map(is_model_organism, [main, *native_taxa])):
            native_taxa.append(main)
    return native_taxa


def _away_from_home(
    graph: Graph, species: list[int], is_foreign: Flags, is_judged: Flags, searched: Ints | None
) -> Ints:
    """Return the proteins of unknown species whose accession belongs in another species' network.

    A guest is there by a few experiments. So an accession is at home where it is known to be, else
    where it has scores, else where it has the most partners. In a tie it is nowhere.
    """
    proteins = graph.proteins
    is_shared = (np.bincount(proteins.accession)[proteins.accession] > 1) & ~is_foreign
    if not is_shared.any():
        return np.zeros(0, np.int64)
    has_scores = graph.scores.best(proteins.network).max(axis=1) > 0
    if searched is not None:
        has_scores[searched] = True
    claim = (2 * is_judged + has_scores) * len(proteins) + graph.degree
    copies = pd.DataFrame(
        {"accession": proteins.accession, "network": proteins.network, "claim": claim}
    )[is_shared].reset_index(names="protein")
    pairs = copies.merge(copies, on="accession", suffixes=("", "_other"))
    here, there = (pairs[column].to_numpy() for column in ("network", "network_other"))

    # Networks of unknown species are of one if they have most of their proteins in common.
    sizes, taxa = np.bincount(proteins.network), np.array(species)
    common = pairs.groupby(["network", "network_other"])["protein"].transform("nunique")
    is_one_species = np.where(
        (taxa[here] > 0) & (taxa[there] > 0),
        taxa[here] == taxa[there],
        2 * common > np.minimum(sizes[here], sizes[there]),
    )
    loses = (here != there) & ~is_one_species & (pairs["claim"] <= pairs["claim_other"])
    away: Ints = pairs["protein"][loses].to_numpy(np.int64)
    return np.asarray(away[~is_judged[away]])
