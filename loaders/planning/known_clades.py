"""What is known of the species' tree before their genes are compared."""

from collections import defaultdict
from collections.abc import Mapping

from mpgm_graphdb.core.lineages import TAXON_NAMES, taxa_above
from mpgm_graphdb.loaders.formats.newick import clades_of, leaves_of
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.kinds.tree import species_of_leaves
from mpgm_graphdb.orthology.history.trees import Basis, Clade, KnownClades


def known_clades(draft: Draft, taxa: Mapping[str, int]) -> KnownClades:
    """Return the clades of the user's tree if there is one, and else those of the taxonomy.

    `taxa` has the NCBI taxon of each species, or 0.
    """
    taxonomy = _by_taxonomy(draft, taxa)
    for newick in (source.newick for source in draft.of_kind("tree") if source.newick):
        species = species_of_leaves(leaves_of(newick), taxa)
        if clades := clades_of(newick, species):
            return KnownClades(Basis.GIVEN, frozenset(species.values()), _named(clades, taxonomy))
    return taxonomy


def _by_taxonomy(draft: Draft, taxa: Mapping[str, int]) -> KnownClades:
    parents = defaultdict(list)
    for subject, relation, taxon in map(str.split, draft.taxon_rules()):
        if relation == "is_a" and "Union" not in taxon:
            parents[subject].append(taxon)
    below: dict[str, set[str]] = defaultdict(set)
    for name, taxon_id in taxa.items():
        for ancestor in taxa_above(taxon_id, parents):
            below[ancestor].add(name)
    clades: dict[Clade, str | None] = dict.fromkeys(map(frozenset, below.values()))
    for taxon_id, taxon_name in TAXON_NAMES.items():  # The narrowest name comes last, and stays.
        if members := below.get(f"NCBITaxon:{taxon_id}"):
            clades[frozenset(members)] = taxon_name
    species = frozenset().union(*clades)
    return KnownClades(Basis.TAXONOMY, species, {c: n for c, n in clades.items() if len(c) > 1})


def _named(clades: dict[Clade, str | None], taxonomy: KnownClades) -> dict[Clade, str | None]:
    """Name a nameless clade after the taxon whose known species it is the ancestor of."""
    named = dict(clades)
    for known, name in taxonomy.clades.items():
        ancestor = min((clade for clade in clades if known <= clade), key=len, default=None)
        if ancestor and ancestor & taxonomy.species == known:
            named[ancestor] = clades[ancestor] or name
    return named
