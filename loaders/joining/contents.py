"""What one file gives the graph, as tables about the keys of its proteins."""

import hashlib
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd


class Fact(NamedTuple):
    """What files say of a protein, by the two properties that keep it.

    With each value goes the number of its file, so that a changed file takes back its own part.
    """

    values: str
    sources: str
    is_single: bool = False
    """The properties hold one value, and not a list."""


ALIASES = Fact("aliases", "alias_sources")
PRIMARY_ACCESSIONS = Fact("primary_accessions", "primary_accession_sources")
"""The UniProt accessions among the aliases that a file shows to be current."""
TAXA = Fact("taxa", "taxa_sources")
GENE_NAMES = Fact("gene_names", "gene_name_sources")
"""A symbol and then its synonyms, with `|` between them."""
NOT_TERMS = Fact("not_terms", "not_sources")
JUDGED = Fact("judged_by", "judged_by")
SEQUENCE = Fact("sequence", "sequence_source", is_single=True)
GROUP = Fact("group", "group_source", is_single=True)
FACTS = (ALIASES, PRIMARY_ACCESSIONS, TAXA, GENE_NAMES, NOT_TERMS, JUDGED, SEQUENCE, GROUP)


class Ontology(NamedTuple):
    """The terms of the Gene Ontology, and what each id means."""

    terms: pd.DataFrame
    """A row for each live term, with the properties of `GO_TERM`."""
    meanings: dict[str, str | None]
    """The live term that each GO id counts as, or None for an obsolete one."""


@dataclass(frozen=True)
class Contents:
    """The tables that one file gives."""

    counts: dict[str, int]
    """How many of each thing it gives, for its account."""
    proteins: dict[str, int] = field(default_factory=dict)
    """The ids that it adds to its species, with their keys."""
    facts: dict[Fact, pd.DataFrame] = field(default_factory=dict)
    """A table for each fact, with a `protein` and a `value` in each row."""
    links: dict[str, pd.DataFrame] = field(default_factory=dict)
    """A table for each type of relationship, with `left`, `right`, and its properties."""
    ontology: Ontology | None = None
    rules: list[str] = field(default_factory=list)
    """The rules about taxa, like `GO:0007595 only_in NCBITaxon:40674`."""
    newick: str | None = None
    """The text of a species tree."""
    taxon: int | None = None
    """A network's taxon, if its file or the user gives one."""

    @property
    def checksum(self) -> str:
        tables = [*self.links.values(), *self.facts.values()]
        hashes = (pd.util.hash_pandas_object(table, index=False).to_numpy() for table in tables)
        parts = [*(rows.tobytes() for rows in hashes), *map(str.encode, self.proteins)]
        return hashlib.sha256(b"".join(parts)).hexdigest()[:16]


def fact_table(proteins: object, values: object) -> pd.DataFrame:
    table = pd.DataFrame({"protein": proteins, "value": values}).reset_index(drop=True)
    return table.astype({"protein": "int64", "value": object})


def lists_by(table: pd.DataFrame, keys: list[str], *columns: str) -> pd.DataFrame:
    """Return a row for each value of `keys`, with its distinct `columns` as sorted lists."""
    table = table[[*keys, *columns]].drop_duplicates().sort_values([*keys, *columns])
    is_first = ~table.duplicated(keys).to_numpy()
    starts = is_first.nonzero()[0].tolist()
    lists = table[keys][is_first].reset_index(drop=True)
    for column in columns:
        values = table[column].tolist()
        parts = [values[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False)]
        lists[column] = pd.Series(parts, dtype=object)
    return lists
