"""Networks, annotations and an alignment in memory. Each part is read when it is first needed."""

from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.alignments.members import links, members
from mpgm_graphdb.arrays.graph import Flags, Ints, Scores, edges_of
from mpgm_graphdb.core import (
    Monitor,
    MpgmError,
    UsageError,
    examples,
    is_accession,
    main_taxon,
    species_name,
    spellings,
)
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, Organisms, require_networks
from mpgm_graphdb.db.graphs import read_graph, read_scores
from mpgm_graphdb.insight.families.families import Families
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.study.kinship import AtHand, Kinship
from mpgm_graphdb.insight.study.term_limits import Limits
from mpgm_graphdb.insight.study.term_matrices import Annotations, Matrix, matrix


class Inputs:
    """The networks of some species, with all that is stored about their proteins."""

    def __init__(
        self,
        database: Database,
        networks: list[str],
        options: MeasureOptions,
        at_hand: AtHand | None = None,
    ) -> None:
        self.catalog = catalog = Catalog.read(database)
        require_networks(networks, catalog.networks)
        catalog.require_finished_loads(networks)
        self.database = database
        self.options = options
        self._at_hand = at_hand or AtHand(read_graph(database, catalog, networks))
        self.graph, self._keys = self._at_hand.networks

    def with_scores(self) -> Self:
        """Return a copy that has the bit scores, where the graph at hand was read without them."""
        scores = read_scores(self.database, self.graph.proteins.networks, self._keys)
        scored = copy(self)
        scored.graph = replace(self.graph, scores=scores)
        return scored

    @cached_property
    def annotations(self) -> Annotations:
        """The proteins' GO terms, by the evidence and the aspects that the options choose."""
        with self.database.reading() as transaction:
            networks = self.graph.proteins.networks
            return Annotations.read(transaction, networks, self._keys, self.options)

    def require_annotations(self) -> Annotations:
        """Return the annotations, and refuse networks that have none that count."""
        if not self.annotations.implied.nnz:
            raise MpgmError(
                "These networks have no GO annotations that count. Load some with `mpgm load "
                "annotations`, or allow more with --evidence all."
            )
        return self.annotations

    @cached_property
    def limits(self) -> Limits:
        """What rules out a term for a protein: taxon constraints, and annotations with NOT."""
        found = self.database.row("study/limits", networks=self.graph.proteins.networks)
        return Limits.of(found, self._keys)

    @cached_property
    def probabilities(self) -> Scores:
        """The probability of each plausible couple."""
        return self.graph.rating.probabilities

    @cached_property
    def organisms(self) -> Organisms:
        return Organisms.of(self.catalog)

    @cached_property
    def taxon(self) -> Ints:
        """The taxon of each protein, which is its network's unless it is foreign, or else 0."""
        proteins = self.graph.proteins
        found = self.database.row("study/taxa", networks=proteins.networks)
        taxa = np.array([self.organisms.taxon(n) or 0 for n in proteins.networks])[proteins.network]
        taxa[self.graph.foreign] = 0
        taxa[self._keys.protein[found["protein"]]] = list(map(main_taxon, found["taxon"]))
        return taxa

    def numbers(self, keys: list[int]) -> Ints:
        """Return the numbers of the proteins that have these keys in the database."""
        return self._keys.protein[np.array(keys, np.int64)]

    def keys(self, proteins: Ints) -> Ints:
        """Return the keys that these proteins have in the database."""
        return self._keys.of[proteins]

    def species_names(self, proteins: Ints) -> NDArray[Any]:
        return np.array([species_name(t) if t else None for t in self.taxon[proteins]], object)

    def chosen(self, about: Selection, monitor: Monitor) -> Ints:
        """Return the proteins that are named, or else all of the networks; but no foreign ones."""
        networks = self.graph.proteins.networks
        within = [name for name in self.organisms.networks(about.networks) if name in networks]
        if not within:
            raise UsageError(f"The alignment is of {', '.join(networks)}. Choose among those.")
        found = Finder(self.database).selected(Selection(about.names, tuple(within)), monitor)
        if found is not None:
            if foreign := [one.protein for one in found if one.protein.foreign]:
                monitor.warn(f"Nothing is predicted for {examples(foreign)}.")
            return self._keys.protein[[one.key for one in found if not one.protein.foreign]]
        places = list(map(networks.index, within))
        return np.flatnonzero(np.isin(self.graph.proteins.network, places) & self.graph.is_native)

    @cached_property
    def proteins(self) -> pd.DataFrame:
        """A row for each protein, with `network`, `id`, `symbol`, and `label` as `NETWORK:id`."""
        proteins = self.graph.proteins
        found = self.database.row("study/symbols", networks=proteins.networks)
        symbols = np.full(len(proteins), None)
        symbols[self._keys.protein[found["protein"]]] = found["symbol"]
        networks = np.array(proteins.networks, object)[proteins.network]
        columns = {"network": networks, "id": proteins.ids, "symbol": symbols}
        return pd.DataFrame(columns | {"label": proteins.labels}, dtype=object)

    @cached_property
    def other_names(self) -> tuple[list[list[str]], list[list[str]]]:
        """Each protein's aliases, and the synonyms of its gene."""
        found = self.database.row("study/other_names", networks=self.graph.proteins.networks)
        row = {
            protein: i for i, protein in enumerate(self._keys.protein[found["protein"]].tolist())
        }
        aliases, synonyms = (
            [sorted({*found[kind][row[p]]}) if p in row else [] for p in range(len(self._keys.of))]
            for kind in ("aliases", "synonyms")
        )
        return aliases, synonyms

    @cached_property
    def kinship(self) -> Kinship:
        """The plausible couples with all their properties, and each protein's family."""
        networks = self.graph.proteins.networks
        return self._at_hand.kinship or Kinship.read(self.database, networks, self._keys)

    @cached_property
    def families(self) -> Families:
        """The families of all loaded species, also of those that are not among the networks."""
        return Families.read(self.database)

    @cached_property
    def genes(self) -> tuple[Ints, Flags]:
        """For each protein: the one that stands for its gene, and whether that has a sequence."""
        proteins = self.graph.proteins
        found = self.database.row("study/genes", networks=proteins.networks)
        gene = np.arange(len(proteins))
        for key, network, first in found["genes"]:
            gene[self._keys.protein[key]] = proteins.numbers[network][first]
        return gene, np.isin(gene, self.numbers(found["sequenced"]))

    @cached_property
    def term_links(self) -> tuple[Ints, Ints]:
        """The child and the parent of each `is_a` and `part_of`, in order."""
        found = self.database.row("study/term_links")
        child, parent = (np.array(found[end], np.int64) for end in ("child", "parent"))
        order = np.lexsort((parent, child))
        return child[order], parent[order]

    @cached_property
    def sequence(self) -> Ints:
        """A number for each protein. Those with one accession share it, in whatever network."""
        names = zip(self.graph.proteins.ids, self.graph.proteins.labels, strict=True)
        known_as = [spellings(name)[-1] if is_accession(name) else label for name, label in names]
        return pd.factorize(np.array(known_as, object))[0].astype(np.int64)


class Study(Inputs):
    """The inputs with one alignment of them."""

    def __init__(
        self,
        database: Database,
        alignment: Alignment,
        options: MeasureOptions,
        at_hand: AtHand | None = None,
        networks: list[str] | None = None,
    ) -> None:
        """Read the alignment's members. `networks` are the species to study, if it has fewer."""
        super().__init__(database, networks or alignment.networks, options, at_hand)
        self.alignment = alignment
        self.member_table = table = members(database, alignment)
        numbers = self.graph.proteins.numbers
        names = zip(table["network"], table["id"], strict=True)
        protein = np.array([numbers[n].get(name, -1) for n, name in names], np.int64)
        self.members = table.assign(protein=protein)[protein >= 0].reset_index(drop=True)
        """The members that are still in their networks, each with its number as `protein`."""

    @cached_property
    def tuples(self) -> Matrix:
        """A row of proteins for each tuple's number."""
        shape = (self.alignment.tuples + 1, len(self.graph.proteins))
        return matrix(self.members["tuple"], self.members["protein"], shape)

    @cached_property
    def links(self) -> pd.DataFrame:
        """The interactions between members that can count as conserved; see `members.links`."""
        row = np.full(len(self.graph.proteins), -1)
        row[self.members["protein"]] = np.arange(len(self.members))
        ends = row[np.stack(edges_of(self.graph.independent.neighbours))]
        return links(self.members, *ends[:, (ends >= 0).all(axis=0)])

    def names_by_tuple(self) -> "pd.Series[str]":
        """Name each tuple by its surest member with a symbol, or else by the surest one's id."""
        surest = self.members.sort_values("confidence", ascending=False, kind="stable")
        proteins = self.proteins.iloc[surest["protein"]].set_axis(surest["tuple"])
        first = proteins.groupby(level=0).first()
        return first["symbol"].fillna(first["id"]).astype(str)


def joined(keys: Ints, values: "pd.Series[Any] | NDArray[Any]", size: int) -> list[list[Any]]:
    """Return for each key below `size` the list of its values."""
    lists: list[list[Any]] = [[] for _ in range(size)]
    for key, value in zip(keys.tolist(), values.tolist(), strict=True):
        lists[key].append(value)
    return lists
