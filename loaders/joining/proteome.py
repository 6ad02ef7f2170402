"""Join the genes of a proteome to the proteins that its species has already."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from mpgm_graphdb.core import is_accession
from mpgm_graphdb.loaders.formats.fasta import Record
from mpgm_graphdb.loaders.joining.matching import ProteinIndex
from mpgm_graphdb.loaders.proteomes.genes import Gene
from mpgm_graphdb.loaders.proteomes.headers import ids_in
from mpgm_graphdb.loaders.proteomes.likeness import share_a_stretch

_BY_RECORD, _BY_GENE, _BY_SYMBOL = range(3)


@dataclass
class JoinedGenes:
    """Which protein each gene is. A gene is given by its position in `genes`."""

    genes: Sequence[Gene]
    records: dict[int, tuple[int, Record]] = field(default_factory=dict)
    """For the key of each joined protein, its gene and its own record among that gene's."""
    homes: dict[int, int] = field(default_factory=dict)
    """For each joined gene, the key of the protein that takes its further names."""

    def add(self, key: int, gene: int, record: Record) -> None:
        self.records.setdefault(key, (gene, record))
        self.homes.setdefault(gene, key)

    def join_by_ids(self, network: ProteinIndex) -> None:
        """Give each protein the record whose name is closest to its own, and of those the longest.

        A further gene joins a protein that is taken only by an id, and if the two are related.
        """
        claims = (
            (way, match.rank, -len(record.residues), place, record, key)
            for place, gene in enumerate(self.genes if network.keys else [])
            for way, name, record in _names(gene)
            for match in [network.find(name)]
            if len(match.keys) == 1 or is_accession(name)
            for key in match.keys
        )
        for way, _, _, place, record, key in sorted(claims):
            _, taken_by = self.records.get(key, (place, None))
            if not taken_by or (
                way != _BY_SYMBOL and share_a_stretch(record.residues, taken_by.residues)
            ):
                self.add(key, place, record)

    def join_by_synonyms(
        self, names: Mapping[int, list[str]], sequences: Mapping[int, str]
    ) -> None:
        """Join a gene and a protein that alone have a name in common, unless they are unlike.

        `names` has the symbol and the synonyms of each protein, and `sequences` any sequence.
        """
        holders = defaultdict(set)
        for key in names.keys() - self.records.keys():
            for name in names[key]:
                holders[name].add(key)

        def is_alike(key: int, gene: Gene) -> bool:
            residues = (record.residues for record in gene.records)
            return key not in sequences or any(share_a_stretch(r, sequences[key]) for r in residues)

        claims = {
            place: {k for _, name, _ in _names(gene) for k in holders[name] if is_alike(k, gene)}
            for place, gene in self._unjoined()
        }
        claimants = Counter(key for keys in claims.values() for key in keys)
        for place, keys in claims.items():
            if len(keys) == 1 and claimants[min(keys)] == 1:
                self.add(min(keys), place, self.genes[place].records[0])

    def join_by_sequences(self, sequences: Mapping[int, str]) -> None:
        """Join each gene to one protein that has exactly the sequence of one of its records."""
        holders = defaultdict(list)
        for key in sorted(sequences.keys() - self.records.keys(), reverse=True):
            holders[sequences[key]].append(key)
        for place, gene in self._unjoined():
            if record := next(
                (record for record in gene.records if holders.get(record.residues)), None
            ):
                self.add(holders[record.residues].pop(), place, record)

    def _unjoined(self) -> list[tuple[int, Gene]]:
        return [(place, gene) for place, gene in enumerate(self.genes) if place not in self.homes]


def _names(gene: Gene) -> Iterator[tuple[int, str, Record]]:
    yield from (
        (_BY_RECORD, name, record) for record in gene.records for name in ids_in(record.header)
    )
    yield from ((_BY_GENE, name, gene.records[0]) for name in gene.ids)
    yield from [(_BY_SYMBOL, gene.symbol, gene.records[0])] if gene.symbol else []
