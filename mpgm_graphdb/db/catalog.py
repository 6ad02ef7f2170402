"""What the graph holds: its networks, the files that it was loaded from, and its alignments."""

import json
from collections.abc import Iterable
from dataclasses import MISSING, asdict, dataclass, field, fields
from typing import Any, Self, TypeVar

from mpgm_graphdb.core import AlignmentError, MpgmError, NotFoundError
from mpgm_graphdb.core.options.alignment import MAX_NETWORKS
from mpgm_graphdb.db.driver import Database, Row
from mpgm_graphdb.db.schema import check_format, is_current
from mpgm_graphdb.orthology import model_checksum
from mpgm_graphdb.orthology.search.programs import Step

NETWORKS_TO_MATTER = {"network": 1, "scores": 2}
"""The kinds of file that alignments are made from, and how many networks the two must share."""


_Record = TypeVar("_Record", "Network", "Source", "Alignment", "Rating")


@dataclass(frozen=True)
class Network:
    """What is stored about one species and its network."""

    proteins: int
    interactions: int
    taxon: int | None = None
    """The network's taxon, if its file or the user gave one."""
    species: int | None = None
    """The taxon that all loaded files point to, or 0 if nothing tells. Release 0.4 stored none."""
    foreign: int = 0
    """How many of its proteins are of another species."""
    transferred: bool = False
    """Some of its interactions were copied from other species, so none counts as conserved."""
    whole: bool = False
    """Whether the species came as a proteome, and has nearly all the marker families."""
    sequences: int = 0
    """How many of its own proteins have a sequence."""
    completeness: float | None = None
    """The species' share of the marker families, or None if too few species are loaded to tell."""
    completeness_is_lower_bound: bool = True
    """The species split off before those that share the markers, and may never have had all."""
    shows_losses: bool = False
    """The species is complete enough for a family that it lacks to count as lost."""
    scored_with: list[str] = field(default_factory=list)
    """The species that a loaded file gives its scores with."""
    searched_with: list[str] = field(default_factory=list)
    """The species that our own search has compared its sequences with."""


@dataclass(frozen=True)
class Source:
    """A loaded file."""

    number: int
    kind: str
    path: str
    checksum: str
    networks: list[str]
    """The networks that its ids were joined to."""
    declared: bool
    """Whether the user or the file's name gave `networks`, as against all that were loaded."""
    options: str
    from_folder: bool
    report: str
    """The account of its rows, as JSON."""
    computed: bool = False
    """The source holds scores that were computed from sequences."""
    complete: bool = True
    """This is False while a file is written in several transactions, or if that broke off."""
    trimmed: bool = False
    """The source is a network, from which other species' proteins were dropped later."""
    outdated: bool = False
    """What it was joined to has changed since, so that loading it again may give other rows."""
    revision: int = 1
    """The revision of the readers that loaded the file."""
    rows_checksum: str | None = None
    """For scores and sequences, a checksum of the file's rows once its ids were joined."""
    folder: str | None = None
    """The folder that gave it. Release 0.4 noted only `from_folder`."""
    transferred: bool = False
    """The source is a network, and some of its interactions were copied from other species."""
    newick: str | None = None
    """The text of a species tree."""
    companion_paths: list[str] | None = None
    """The files that were read with a proteome, such as its GFF file."""
    companion_checksums: list[str] | None = None

    @property
    def is_transferred(self) -> bool:
        """Whether some interactions were copied. Before revision 5, STRING's were by default."""
        if self.revision >= 5 or json.loads(self.report)["format"] != "string":
            return self.transferred
        return not json.loads(self.options).get("direct_evidence")

    @property
    def is_searched(self) -> bool:
        """Whether these scores are a search's own.

        Before revision 5, those were read from a file.
        """
        return self.computed and self.revision >= 5

    @property
    def is_read_in_full(self) -> bool:
        """Whether all rows were kept.

        Before revision 3, NOT rows and taxon constraints were not.
        """
        return self.revision >= 3 or self.kind not in ("annotations", "ontology")


@dataclass(frozen=True)
class Alignment:
    """A stored alignment: how it was made, and how large it is."""

    name: str
    networks: list[str]
    tuples: int
    proteins: int
    seed_tuples: int
    min_score: float | None
    min_marks: int | None
    seeds_only: bool
    engine: str
    """The engine, or `imported` for another tool's alignment, which has no `min_score`."""
    program_version: str
    created: str
    input_files: list[str]
    input_checksums: list[str]
    max_degree: int | None = None
    seeds_checksum: str | None = None
    seeds_columns: list[str] | None = None
    """The order of the networks that the seed file was read with."""
    stale: bool = False
    """Whether its inputs have changed since it was made."""
    refine: str | None = None
    weights: str | None = None
    random_seed: int | None = None
    refined_from: str | None = None
    one_to_one: bool = True
    rating: str | None = None
    """The checksum of the probabilities that it was made with."""
    assessed_by: str | None = None
    """The checksum of the probabilities that the members' confidence rests on."""
    made_by: str | None = None
    """The command that made it. Release 0.4 did not note that."""

    @property
    def staleness(self) -> str:
        """The warning that says that it is stale."""
        return (
            f"The alignment {self.name!r} is stale: its inputs have changed since it was made. "
            "`mpgm run` or `mpgm align --replace` makes it anew."
        )

    @property
    def recipe(self) -> str:
        """How it was made, in a few words."""
        seeds = "given seeds" if self.seeds_checksum else f"min score {self.min_score or 0:g}"
        growth = "seeds only" if self.seeds_only else f"min marks {self.min_marks}"
        steps = ["imported"] if self.engine == "imported" else [seeds, growth]
        return ", ".join([*steps, f"refined for {self.refine}"] if self.refine else steps)


@dataclass(frozen=True)
class Rating:
    """The record of the stored probabilities. A change of their inputs deletes them, and this."""

    model: str
    checksum: str
    couples: int
    noise: float
    doubts: list[str] = field(default_factory=list)
    """The ways in which the scores are unlike those that the model was fitted on."""
    families: int = 0
    skipped: list[str] = field(default_factory=list)
    """The steps that could not run when it was made, for lack of a program."""
    names: str = ""
    """A checksum of the symbols and the known clades, which its families and tree are named by."""

    @property
    def is_current(self) -> bool:
        """Whether it is by this release's model, and lacks no step that could run here."""
        return self.model == model_checksum() and not any(Step(s).can_run for s in self.skipped)

    @property
    def warning(self) -> str:
        return (
            "These scores are unlike those that the probabilities were fitted on: "
            f"{'; '.join(self.doubts)}. Read the probabilities as a ranking."
        )


@dataclass(frozen=True)
class Catalog:
    """The records of all that the graph holds."""

    networks: dict[str, Network]
    sources: list[Source]
    alignments: dict[str, Alignment]
    rating: Rating | None

    @classmethod
    def read(cls, database: Database) -> Self:
        found = database.row("catalog/contents")
        if not any(map(is_current, found["markers"])) and check_format(database):
            found = database.row("catalog/contents")  # The check may have finished an import.
        return cls(
            {row["name"]: _record(Network, row) for row in found["networks"]},
            [_record(Source, row) for row in found["sources"]],
            {row["name"]: _record(Alignment, row) for row in found["alignments"]},
            next((_record(Rating, row) for row in found["ratings"]), None),
        )

    def alignment(self, name: str) -> Alignment:
        if name not in self.alignments:
            cure = "make it with `mpgm align`"
            raise NotFoundError.among("alignment", name, self.alignments, cure)
        return self.alignments[name]

    def chosen_networks(self, names: Iterable[str] | None) -> list[str]:
        """Return the networks to align, in the order that the user gave them."""
        networks = list(names or sorted(self.networks))
        require_networks(networks, self.networks)
        if len(networks) < 2:
            raise AlignmentError(
                f"An alignment needs two networks or proteomes, and the database has "
                f"{len(networks)}. Load them with `mpgm load folder`."
            )
        if len(networks) > MAX_NETWORKS:
            raise AlignmentError(
                f"At most {MAX_NETWORKS} networks can be aligned at once, and the database has "
                f"{len(networks)}. Choose some with --networks."
            )
        return networks

    def has(self, kind: str) -> bool:
        return any(source.kind == kind for source in self.sources)

    def has_scores(self, networks: Iterable[str]) -> bool:
        return any(source.kind == "scores" for source in self.inputs_of(networks))

    def noise(self, networks: Iterable[str]) -> float:
        """Return how far the networks must decide in place of the scores, from 0 to 1."""
        return self.rating.noise if self.rating and self.has_scores(networks) else 1

    @property
    def is_outdated(self) -> bool:
        """Whether the species or the probabilities are missing, or are an earlier release's."""
        if not all(source.complete for source in self.sources):
            return False
        is_current = self.rating and self.rating.is_current
        is_due = self.has("scores") and len(self.networks) > 1 and not is_current
        return is_due or any(network.species is None for network in self.networks.values())

    @property
    def rating_checksum(self) -> str:
        return self.rating.checksum if self.rating else "unrated"

    def require_free(self, name: str) -> None:
        if name in self.alignments:
            raise AlignmentError(
                f"An alignment named {name!r} exists. Replace it with --replace, or choose "
                "another name with --name."
            )

    def require_finished_loads(self, networks: Iterable[str]) -> None:
        """Refuse to work on these networks if a load that concerns them broke off."""
        for source in self.sources:
            if not source.complete and (not source.networks or set(networks) & {*source.networks}):
                raise MpgmError(
                    f"The load of {source.path or source.kind} has not finished. If it was "
                    "interrupted, run it again."
                )

    def inputs_of(self, networks: Iterable[str]) -> list[Source]:
        """Return the files that an alignment of these networks is made from."""
        chosen = set(networks)
        return [
            source
            for source in self.sources
            if source.kind in NETWORKS_TO_MATTER
            and len(chosen.intersection(source.networks)) >= NETWORKS_TO_MATTER[source.kind]
        ]


def require_networks(names: Iterable[str], known: Iterable[str]) -> None:
    known = set(known)
    for name in names:
        if name not in known:
            raise NotFoundError.among("network", name, known, "load it with `mpgm load network`")


@dataclass(frozen=True)
class Status:
    """The size of everything in the graph. Annotations are (protein, term) pairs."""

    networks: dict[str, Network]
    couples: int
    terms: int
    annotations: int
    alignments: dict[str, Alignment]
    outdated_files: list[str]
    """The files to load again, since their load broke off or what they were joined to has changed.
    """
    format_version: int | None
    rated_couples: int = 0
    """The number of couples that have a probability."""

    @classmethod
    def read(cls, database: Database) -> Self:
        catalog = Catalog.read(database)
        counts = database.row("catalog/counts")
        return cls(
            networks=catalog.networks,
            alignments=catalog.alignments,
            outdated_files=[s.path for s in catalog.sources if s.outdated or not s.complete],
            format_version=check_format(database),
            rated_couples=catalog.rating.couples if catalog.rating else 0,
            **counts,
        )

    def to_dict(self) -> dict[str, Any]:
        sizes = {
            name: {"proteins": network.proteins, "interactions": network.interactions}
            for name, network in self.networks.items()
        }
        completeness = {
            name: {
                "share": network.completeness,
                "is_lower_bound": network.completeness_is_lower_bound,
                "whole_proteome": network.whole,
            }
            for name, network in self.networks.items()
        }
        return asdict(self) | {"networks": sizes, "completeness": completeness}


def _record(kind: type[_Record], properties: Row) -> _Record:
    """Build a record from a node, whatever other properties users have put on it."""
    # Neo4j stores no null, so a required field that it lacks was None.
    required = {
        f.name for f in fields(kind) if f.default is MISSING and f.default_factory is MISSING
    }
    names = [f.name for f in fields(kind) if f.name in properties or f.name in required]
    values: dict[str, Any] = {name: properties.get(name) for name in names}
    return kind(**values)
