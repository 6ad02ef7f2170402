"""The user's own tree of the species. It is kept whole, and fitted to the species in each load."""

from collections.abc import Mapping, Sequence

from mpgm_graphdb.core import examples
from mpgm_graphdb.core.species import letters_of, taxon_of_network
from mpgm_graphdb.db import Organisms
from mpgm_graphdb.loaders.formats.newick import leaves_of, read_newick
from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.text.input_file import InputFile


def read(job: Job) -> Contents:
    assert isinstance(job.file, InputFile)
    job.account.format, newick = "newick", read_newick(job.file)
    leaves, names = leaves_of(newick), job.draft.networks
    if repeated := sorted({leaf for leaf in set(leaves) if leaves.count(leaf) > 1}):
        raise job.error(f"{examples(repeated)} stands more than once among the leaves")
    stored = Organisms.of(job.draft.stored.catalog)
    taxa = {name: stored.taxon(name) or taxon_of_network(name) for name in names}
    could_fit = any(map(taxon_of_network, leaves))
    if len(names) > 1 and len(species_of_leaves(leaves, taxa)) < 2 and not could_fit:
        raise job.error(
            f"its leaves ({examples(leaves)}) are not named like the species ({examples(names)})"
        )
    job.account.kept = len(leaves)
    return Contents({"leaves": len(leaves)}, newick=newick)


def species_of_leaves(leaves: Sequence[str], taxa: Mapping[str, int | None]) -> dict[str, str]:
    """Return the network that each leaf stands for: by its name, however spelled, or its taxon."""
    found: dict[str, str] = {}
    for key_of_leaf, key_of_network in (
        (str, str),
        (letters_of, letters_of),
        (taxon_of_network, taxa.get),
    ):
        open_leaves = {key_of_leaf(leaf): leaf for leaf in leaves if leaf not in found}
        for name in [name for name in taxa if name not in found.values()]:
            if (key := key_of_network(name)) and key in open_leaves:
                found[open_leaves.pop(key)] = name
    return found
