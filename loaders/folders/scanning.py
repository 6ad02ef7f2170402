"""Find the inputs in a folder by their names, which are those that other aligners use."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from mpgm_graphdb.core import InputError, NotFoundError, examples
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.species import taxon_of_network
from mpgm_graphdb.loaders.folders.companions import companions_of
from mpgm_graphdb.loaders.folders.fetched import refuse_unfinished
from mpgm_graphdb.loaders.folders.file_names import (
    FASTA,
    GFF,
    PACKED,
    SCORES,
    TABLE,
    checked_species,
    ending_of,
    kind_said_by,
    pair_of,
    split_name,
    stem_of,
)
from mpgm_graphdb.loaders.folders.manifest import MANIFEST, RECORD, Entry, read_manifest
from mpgm_graphdb.loaders.folders.network_files import find_networks
from mpgm_graphdb.loaders.folders.own_output import SET_ASIDE, is_our_output, is_result
from mpgm_graphdb.loaders.folders.proteome_files import NUCLEOTIDES, passed_over, species_names
from mpgm_graphdb.loaders.formats.obo import is_about_taxa
from mpgm_graphdb.loaders.layouts import LAYOUTS
from mpgm_graphdb.loaders.text.input_file import InputFile, printable

_WRITTEN = (".graphml", ".fasta", *TABLE)
_OF_A_NETWORK = {".gaf": "annotations", ".fo": "truth"}
_WORKING_FOLDER = re.compile(
    "|".join(name for layout in LAYOUTS for name in layout.working_folders)
)
_ONLY_ONE = {
    "network": "network",
    "truth": "true groups",
    "ontology": "ontology",
    "seeds": "seeds",
    "tree": "species tree",
}


@dataclass(frozen=True)
class Folder:
    """What a folder holds."""

    path: Path
    entries: list[Entry]
    ignored: dict[Path, str]
    """Each other file, with the reason."""
    all_networks: tuple[str, ...]
    """The names of all the folder's species, also of those that were not chosen."""
    aligning: AlignRequest
    """The options of the alignment that its manifest gives."""
    all_entries: list[Entry]

    @property
    def location(self) -> str:
        return printable(str(self.path.resolve()))

    @property
    def networks(self) -> list[str]:
        """The chosen species of the folder, whether or not they have a network."""
        return list(_species(self.entries))

    @property
    def text_bytes(self) -> int:
        """A guess at the size of its unpacked inputs, and of the scores that its sequences give."""
        pairs_of_a_species = max(1, (len(self.networks) - 1) // 2)
        return sum(
            entry.path.stat().st_size
            * (5 if entry.path.suffix.lower() in PACKED else 1)
            * (pairs_of_a_species if entry.kind == "sequences" else 1)
            for entry in self.entries
            if entry.path.is_file()
        )

    @property
    def notes(self) -> list[str]:
        """The notes on the files that are not loaded, and so are in no account of a load."""
        by_reason: dict[str, list[Path]] = {}
        for path, reason in self.ignored.items():
            by_reason.setdefault(f"Ignored ({reason})", []).append(path)
        if seeds := self.of_kind("seeds"):
            by_reason["Taken as seeds"] = [entry.path for entry in seeds]
        return [
            f"{reason}: {examples((printable(os.path.relpath(p, self.path)) for p in paths), 30)}"
            for reason, paths in by_reason.items()
        ]

    def of_kind(self, kind: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind == kind]


def scan(path: Path, networks: Sequence[str] | None = None) -> Folder:
    """Return the folder's inputs, or those that concern `networks`."""
    if not path.is_dir():
        cause = "this is a file, and a folder of inputs is expected" if path.exists() else None
        raise InputError(printable(str(path)), cause or "there is no such folder")
    named, aligning = read_manifest(path)
    refuse_unfinished(path, named)
    walked, ignored = _walk(path)
    taken = {entry.path.resolve() for entry in named}
    files = [file for file in walked if file.resolve() not in taken]
    stems = set(map(stem_of, walked))
    outputs = [file for file in files if ending_of(file) in _WRITTEN and is_our_output(file, stems)]
    ignored |= dict.fromkeys(outputs, "written by mpgm")
    files = [file for file in files if file not in ignored]

    of_species, others = _find_species(path, files, named)
    entries = list(map(_with_companions, named + of_species))
    used = {file for entry in entries for file in (entry.path, *entry.companions)}
    ignored |= {file: reason for file, reason in others.items() if file not in used}
    names, named_kinds = _species(entries), {entry.kind for entry in named}
    for file in (file for file in files if file not in ignored and file not in used):
        found = _classify(file, names)
        if isinstance(found, str):
            ignored[file] = found
        elif found.kind in named_kinds:
            ignored[file] = f"{MANIFEST} names the {found.kind}"
        else:
            entries.append(found)

    if not names:
        notes = "".join(f" {f.name} is ignored: {why}." for f, why in list(ignored.items())[:3])
        raise InputError(
            path,
            "the folder holds no proteome and no network. Name each after its species, like "
            f"human.fasta or human.tsv.{notes}",
        )
    networks = networks and [network_of(name, names) for name in networks]
    for name in networks or ():
        if name not in names:
            raise NotFoundError.among("network", name, names, f"add its file to {path}")
    chosen = [e for e in entries if networks is None or set(e.networks) <= set(networks)]
    ignored |= {e.path: "not among --networks" for e in entries if e not in chosen}
    _refuse_rivals(chosen)
    return Folder(path, chosen, dict(sorted(ignored.items())), names, aligning, entries)


def network_of(name: str, networks: Sequence[str]) -> str:
    """Return the network that a name stands for, such as `Homo_sapiens` for `human`."""
    same = [
        network
        for network in networks
        if taxon_of_network(network) == (taxon_of_network(name) or -1)
    ]
    return same[0] if name not in networks and len(same) == 1 else name


def _walk(folder: Path) -> tuple[list[Path], dict[Path, str]]:
    """Return the files at any depth, and the working folders of other programs, which are left out.

    Hidden files are left out too, such as a store, or what editors and macOS leave.
    """
    found, working, seen = [], {}, set[Path]()
    for parent, folders, files in os.walk(folder, followlinks=True):
        real = Path(parent).resolve()
        if real in seen or "server.lock" in files or "pyvenv.cfg" in files:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(f for f in folders if not f.startswith((".", "__", SET_ASIDE)))
        for name in [name for name in folders if _WORKING_FOLDER.fullmatch(name)]:
            working[Path(parent, name)] = "another program's working files"
            folders.remove(name)
        for name in sorted(files):
            is_ours = Path(parent, name) in (folder / MANIFEST, folder / RECORD) or is_result(name)
            if not name.startswith((".", "~$")) and not is_ours:
                found.append(Path(parent, name))
    return found, working


def _species(entries: list[Entry]) -> tuple[str, ...]:
    return tuple(sorted({e.networks[0] for e in entries if e.kind in ("network", "sequences")}))


def _find_species(
    root: Path, files: list[Path], named: list[Entry]
) -> tuple[list[Entry], dict[Path, str]]:
    """Return the proteomes and networks that the manifest leaves open, and the files that are none.

    A genome may lie beside the proteomes. One that is a network's only FASTA file is a mistake,
    which its load then names.
    """
    sequenced = _species([entry for entry in named if entry.kind == "sequences"])
    fasta = [file for file in files if ending_of(file) in FASTA]
    ignored = {f: f"{MANIFEST} names the sequences" for f in fasta if stem_of(f) in sequenced}
    ignored |= passed_over(root, [file for file in fasta if file not in ignored])
    proteomes = [file for file in fasta if file not in ignored]

    networks: list[Path] = []
    if not any(entry.kind == "network" for entry in named):
        names = species_names(root, proteomes, ())
        by_name = {stem_of(f): f for f in proteomes} | {name: f for f, name in names.items()}
        networks, doubts = find_networks(files, by_name, {*by_name, *sequenced})
        ignored |= doubts
    entries = [Entry("network", f, (checked_species(stem_of(f), f),)) for f in networks]

    with_network = set(_species([entry for entry in named + entries if entry.kind == "network"]))
    names = species_names(root, proteomes, with_network)
    for file in (file for file, reason in list(ignored.items()) if reason == NUCLEOTIDES):
        if stem_of(file) in with_network - {*names.values()}:
            names[file] = stem_of(file)
            del ignored[file]
    return [Entry("sequences", file, (name,)) for file, name in names.items()] + entries, ignored


def _with_companions(entry: Entry) -> Entry:
    is_proteome = entry.kind == "sequences"
    return replace(entry, companions=companions_of(entry.path)) if is_proteome else entry


def _classify(file: Path, networks: Sequence[str]) -> Entry | str:
    """Return what a file is that is no network or proteome, or else why it is ignored."""
    stem, ending = split_name(file)
    if kind := kind_said_by(file):
        return Entry(kind, file)
    if (stem.lower(), ending) == ("seeds", ".clusters"):
        return Entry("seeds", file)
    if ending == ".obo" or (ending == ".json" and stem.lower() in ("go", "go-basic", "go-plus")):
        return Entry("constraints" if is_about_taxa(InputFile(file)) else "ontology", file)
    if stem.lower() == "species" and ending in (".nwk", ".newick"):
        return Entry("tree", file)
    if stem.startswith("species.tree"):
        return Entry("constraints", file)
    if ending in _OF_A_NETWORK:
        found = stem in networks
        return (
            Entry(_OF_A_NETWORK[ending], file, (stem,)) if found else f"no network is named {stem}"
        )
    if ending in GFF:
        return "no proteome beside it takes its genes from this file"
    if ending in SCORES + TABLE and (pair := pair_of(stem, networks)):
        return Entry("scores", file, pair) if pair[0] != pair[1] else "scores within one network"
    if ending in SCORES:
        return "its name is not A-B for two networks A and B"
    return "no input has such a name"


def _refuse_rivals(entries: list[Entry]) -> None:
    """Refuse two files for something that a folder can have only one of."""
    first: dict[tuple[str, tuple[str, ...]], Entry] = {}
    for entry in entries:
        rival = first.setdefault((entry.kind, entry.networks), entry)
        if rival is not entry and entry.kind in _ONLY_ONE:
            what = " ".join([_ONLY_ONE[entry.kind], *entry.networks])
            raise InputError(
                entry.path,
                f"both this and {rival.path} would be the {what}. Move one away, or name the "
                f"right one in {MANIFEST}",
            )
