"""The graph as it will be: what is stored, less the files that go, plus those that were read."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any, Self

import pandas as pd

from mpgm_graphdb.db import Catalog, Database, Source
from mpgm_graphdb.db.graphs import KeyedGraph, graph_of
from mpgm_graphdb.loaders.joining.contents import ALIASES, GENE_NAMES, SEQUENCE, Contents, Fact
from mpgm_graphdb.loaders.joining.matching import ProteinIndex

_OF_A_PROTEIN = {
    "key": "int64",
    "network": "object",
    "id": "object",
    "retired": "bool",
    "has_partner": "bool",
    "sequence_source": "int64",
    "taxon": "int64",
    "foreign": "bool",
}
OF_A_SPECIES = ("network", "sequences")
"""The kinds of file that give a species its proteins."""
_WHOSE_SYMBOL_WINS = ("annotations", "sequences", "mapping", "network")


class Stored:
    """The graph before the change. Each part is read once, when it is first needed."""

    def __init__(self, database: Database | None, catalog: Catalog) -> None:
        self.database = database
        """The database, or None for a blank graph."""
        self.catalog = catalog
        self._answers: dict[str, pd.DataFrame] = {}
        self.numbers = count(max((source.number for source in catalog.sources), default=0) + 1)
        self.indexes: dict[tuple[Any, ...], ProteinIndex] = {}

    def read(self, query: str, *columns: str, **parameters: object) -> pd.DataFrame:
        if not self.database:
            return pd.DataFrame(columns=columns, dtype=object)
        if (asked := f"{query} {parameters}") not in self._answers:
            self._answers[asked] = self.database.table(query, **parameters)
        return self._answers[asked]

    @cached_property
    def proteins(self) -> pd.DataFrame:
        """A row for each stored protein, and also for each retired one."""
        return self.read("load/proteins", *_OF_A_PROTEIN).astype(_OF_A_PROTEIN)

    @cached_property
    def accessions(self) -> dict[int, list[str]]:
        """For the key of each protein whose gene has several accessions, the ids of those."""
        found = self.read("load/accessions", "key", "accessions")
        return dict(zip(found["key"].tolist(), map(list, found["accessions"]), strict=True))

    def facts(self, fact: Fact) -> pd.DataFrame:
        """Return the stored values of a fact, as `Draft.facts` does."""
        columns = {"protein": "int64", "value": "object", "source": "int64"}
        found = self.read("load/facts", *columns, values=fact.values, sources=fact.sources)
        return found.astype(columns)

    @cached_property
    def terms(self) -> dict[str, str | None]:
        """The live GO term that each id counts as, or None for an obsolete one."""
        obsolete = self.database.row("load/obsolete_terms")["ids"] if self.database else []
        live = self.read("load/terms", "id", "former_ids")
        meanings: dict[str, str | None] = dict.fromkeys(obsolete)
        for term, former_ids in zip(live["id"], live["former_ids"], strict=True):
            meanings.update(dict.fromkeys([term, *former_ids], term))
        return meanings


@dataclass(frozen=True)
class Draft:
    """The graph as a load will leave it. Each change gives a new draft."""

    stored: Stored
    sources: dict[int, Source]
    """The files that it will be made of, by their numbers."""
    contents: dict[int, Contents] = field(default_factory=dict)
    """The contents of the files that are not stored yet."""
    dropped: frozenset[int] = frozenset()
    """The keys of proteins to delete, whatever the files say."""

    @classmethod
    def of(cls, database: Database | None, catalog: Catalog) -> Self:
        return cls(Stored(database, catalog), {s.number: s for s in catalog.sources})

    def plus(self, source: Source, contents: Contents | None = None) -> Self:
        """Return the draft with a file that was read, or with a new record of one of its files."""
        read = self.contents if contents is None else self.contents | {source.number: contents}
        return replace(self, sources=self.sources | {source.number: source}, contents=read)

    def without(self, *sources: Source) -> Self:
        if not (gone := {source.number for source in sources}):
            return self
        return replace(
            self,
            sources={n: source for n, source in self.sources.items() if n not in gone},
            contents={n: contents for n, contents in self.contents.items() if n not in gone},
        )

    def of_kind(self, *kinds: str) -> list[Source]:
        return [source for source in self.sources.values() if source.kind in kinds]

    @property
    def added(self) -> list[Source]:
        return [self.sources[number] for number in self.contents]

    @property
    def withdrawn(self) -> list[Source]:
        return [s for s in self.stored.catalog.sources if s.number not in self.sources]

    def next_number(self) -> int:
        """Return a number for a file. None comes twice, even where a file is read again."""
        return next(self.stored.numbers)

    @cached_property
    def networks(self) -> list[str]:
        return sorted({source.networks[0] for source in self.of_kind(*OF_A_SPECIES)})

    def declared_taxon(self, network: str) -> int | None:
        for source in self.of_kind("network"):
            if source.networks == [network]:
                record = self.contents.get(source.number) or self.stored.catalog.networks.get(
                    network
                )
                return record.taxon if record else None
        return None

    def proteins(self, network: str, kinds: tuple[str, ...] = OF_A_SPECIES) -> dict[str, int]:
        """Return the key of each id that files of these kinds give the species."""
        of_species = [source for source in self.of_kind(*kinds) if source.networks == [network]]
        kept = {
            source.number: source.kind
            for source in of_species
            if source.number not in self.contents
        }
        rows = self.stored.proteins
        stays = rows["sequence_source"].isin(kept) | rows["has_partner"] & (
            "network" in kept.values()
        )
        rows = rows[stays & (rows["network"] == network)]
        keys = dict(zip(rows["id"].tolist(), rows["key"].tolist(), strict=True))
        for source in of_species:
            keys |= self.contents[source.number].proteins if source.number in self.contents else {}
        return {name: key for name, key in keys.items() if key not in self.dropped}

    @cached_property
    def keys(self) -> list[int]:
        """The keys of all the draft's proteins."""
        return [key for network in self.networks for key in self.proteins(network).values()]

    def keys_for(self, network: str, ids: list[str]) -> dict[str, int]:
        """Return a key for each of a network's ids.

        A protein that the network has, or once had, keeps its key and so its tuples.
        """
        rows, read = self.stored.proteins, self.contents.values()
        highest = max(
            [*rows["key"].nlargest(1), -1, *(max(c.proteins.values(), default=-1) for c in read)]
        )
        rows = rows[rows["network"] == network]
        old = dict(zip(rows["id"].tolist(), rows["key"].tolist(), strict=True))
        old |= self.proteins(network)
        new = [name for name in ids if name not in old]
        keys = old | {name: key for key, name in enumerate(new, int(highest) + 1)}
        return {name: keys[name] for name in ids}

    def facts(self, fact: Fact) -> pd.DataFrame:
        """Return the values of a fact, with a `protein`, a `value` and a `source` in each row."""
        kept = self.stored.facts(fact)
        read = (c.facts[fact].assign(source=n) for n, c in self.contents.items() if fact in c.facts)
        table = pd.concat([kept[kept["source"].isin(self.sources)], *read], ignore_index=True)
        return table[table["protein"].isin(self.keys)]

    def sequences(self) -> dict[int, str]:
        rows = self.facts(SEQUENCE)
        return dict(zip(rows["protein"].tolist(), rows["value"], strict=True))

    @property
    def sequenced(self) -> list[int]:
        """The keys of the proteins that have a sequence."""
        rows, read = self.stored.proteins, (c.facts.get(SEQUENCE) for c in self.contents.values())
        kept = rows["key"][rows["sequence_source"].isin(self.sources)]
        return sorted({*self.keys} & {*kept}.union(*(t["protein"] for t in read if t is not None)))

    def gene_names(self) -> dict[int, list[str]]:
        """Return the symbol and then the synonyms of each protein that has any."""
        rows = self.facts(GENE_NAMES)
        rank = {
            s.number: _WHOSE_SYMBOL_WINS.index(s.kind) for s in self.of_kind(*_WHOSE_SYMBOL_WINS)
        }
        rows = rows.assign(rank=rows["source"].map(rank)).sort_values(["rank", "value"])
        names: dict[int, list[str]] = {}
        for key, text in zip(rows["protein"].tolist(), rows["value"], strict=True):
            names.setdefault(key, []).extend(filter(None, map(str.strip, text.split("|"))))
        return {
            key: list(dict.fromkeys(gene_names)) for key, gene_names in names.items() if gene_names
        }

    def indexes(self, networks: list[str], *, with_mappings: bool = True) -> list[ProteinIndex]:
        """Return for each species an index of its proteins by their ids and aliases."""
        return self._indexes(networks, OF_A_SPECIES, with_mappings)

    def partnered(self, network: str) -> ProteinIndex:
        """Return an index of the proteins in a species' network, without the FASTA file's names."""
        return self._indexes([network], ("network",), with_mappings=True)[0]

    def _indexes(
        self, networks: list[str], kinds: tuple[str, ...], with_mappings: bool
    ) -> list[ProteinIndex]:
        naming = [s.number for s in self.of_kind(*kinds, *["mapping"] * with_mappings)]
        known, state = self.stored.indexes, (*naming, self.dropped)
        if lacking := [name for name in networks if (name, *state) not in known]:
            aliases = self.facts(ALIASES)
            aliases = aliases[aliases["source"].isin(naming)]
            for name in lacking:
                keys = self.proteins(name, kinds)
                of_network = aliases[aliases["protein"].isin(keys.values())]
                named = list(
                    zip(of_network["protein"].tolist(), of_network["value"].tolist(), strict=True)
                )
                known[name, *state] = ProteinIndex(name, keys, named)
        return [known[name, *state] for name in networks]

    def symbols(self, networks: list[str]) -> list[ProteinIndex]:
        """Return for each network an index of its native proteins by their gene symbols alone."""
        rows = self.stored.proteins
        foreign, names = set(rows["key"][rows["foreign"]].tolist()), self.gene_names()
        return [
            ProteinIndex(
                network,
                {},
                [
                    (k, names[k][0])
                    for k in self.proteins(network).values()
                    if k in names and k not in foreign
                ],
            )
            for network in networks
        ]

    def taxon_rules(self) -> list[str]:
        """Return what its files say of taxa, as `Contents.rules` has it."""
        stored = self.stored.read("load/taxon_rules", "rule", "source")
        kept = stored["rule"][stored["source"].isin(self.sources)].tolist()
        return kept + [rule for contents in self.contents.values() for rule in contents.rules]

    @property
    def terms(self) -> dict[str, str | None]:
        """The live GO term that each id counts as, or None for an obsolete one."""
        for source in self.of_kind("ontology"):
            read = self.contents.get(source.number)
            return read.ontology.meanings if read and read.ontology else self.stored.terms
        return {}

    def graph(self) -> KeyedGraph:
        """Return the draft's networks and scores, in which nothing is rated or foreign yet."""
        kept = [source for source in self.sources.values() if source.number not in self.contents]
        edges = [
            self.stored.read("align/interactions", network=source.networks[0])
            for source in kept
            if source.kind == "network"
        ]
        lower = {n for s in kept if s.kind == "scores" for n in sorted(s.networks)[:-1]}
        without = [source.number for source in self.withdrawn if source.kind == "scores"]
        couples = [self.stored.read("align/couples", network=n, without=without) for n in lower]
        for read in self.contents.values():
            edges += [read.links["INTERACTS_WITH"]] if "INTERACTS_WITH" in read.links else []
            if (table := read.links.get("SIMILAR_TO")) is not None:
                couples.append(table.rename(columns={"bit_score": "score"}))
        return graph_of({name: self.proteins(name) for name in self.networks}, couples, edges)
