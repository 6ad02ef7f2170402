"""Find the species whose genes a collection of gene sets names, and its proteins in each set."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from mpgm_graphdb.core import Monitor, NotFoundError, examples, spellings
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.insight.screen.hits import Hits
from mpgm_graphdb.insight.study.term_matrices import Matrix, matrix, ones
from mpgm_graphdb.loaders.formats.gmt import GeneSet, read_sets
from mpgm_graphdb.loaders.text.input_file import InputFile

_OTHER_CASE = 0.8
"""A name in another letter case counts for less, so that TP53 is rather human than a mouse's."""
_LEAD_OF_THE_HITS_SPECIES = 1.1


class _Names:
    """The proteins of one species by their ids, else their symbols, else their aliases."""

    def __init__(self, hits: Hits, species: str) -> None:
        proteins, (aliases, _) = hits.inputs.proteins, hits.inputs.other_names
        ids, symbols = proteins["id"].tolist(), proteins["symbol"].tolist()
        of_species = np.flatnonzero(hits.is_of(species)).tolist()
        self._exact: dict[str, list[int]] = {}
        for named in (
            ((p, alias) for p in of_species for alias in aliases[p]),
            ((p, symbols[p]) for p in of_species if symbols[p]),
            ((p, form) for p in of_species for form in spellings(ids[p])),
        ):
            holders = defaultdict(list)
            for protein, name in named:
                holders[name].append(protein)
            self._exact |= holders
        self._folded = {name.lower(): found for name, found in self._exact.items()}

    def find(self, name: str) -> tuple[list[int], float]:
        """Return the proteins of this name, and how much that says for their species."""
        forms = spellings(name)
        for names, spelled, weight in (
            (self._exact, str, 1),
            (self._folded, str.lower, _OTHER_CASE),
        ):
            if found := next(filter(None, map(names.get, map(spelled, forms))), None):
                return found, weight
        return [], 0


def gene_sets(given: PathLike | Mapping[str, Iterable[str]]) -> list[GeneSet]:
    """Return the sets of a GMT file, or those that are given by their names."""
    if isinstance(given, Mapping):
        return [GeneSet(name, "", list(map(str, genes))) for name, genes in given.items()]
    return read_sets(InputFile(given))


def members_of(sets: Sequence[GeneSet], hits: Hits, monitor: Monitor) -> tuple[str, Matrix]:
    """Return the species that has the most of the sets' names, and a column for each set."""
    names = sorted({name for gene_set in sets for name in gene_set.genes})
    found = {}
    for species in hits.to or hits.inputs.graph.proteins.networks:
        index = _Names(hits, species)
        found[species] = {name: index.find(name) for name in names}

    def fit(species: str) -> float:
        total = sum(weight for _, weight in found[species].values())
        return total * (_LEAD_OF_THE_HITS_SPECIES if species == hits.home else 1)

    best, title = max(found, key=fit), hits.inputs.organisms.title
    if not fit(best):
        raise NotFoundError(
            f"No gene of {examples(map(title, found))} has a name of the sets, such as "
            f"{examples(names, 3)}. Add the proteome of their species, or a table of ids."
        )
    known = sum(weight > 0 for _, weight in found[best].values())
    monitor.note(f"{known:,} of the {len(names):,} names in the sets are genes of {title(best)}.")
    pairs = [
        (p, n) for n, gene_set in enumerate(sets) for g in gene_set.genes for p in found[best][g][0]
    ]
    proteins, columns = np.transpose(pairs)
    return best, ones(matrix(proteins, columns, (len(hits.names), len(sets))))
