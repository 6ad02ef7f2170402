"""Find the inputs in a folder by their names, which are those that other aligners use."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from mpgm_graphdb.core import InputError, NotFoundError, UsageError, check_name, examples
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.core.species import taxon_of_network
from mpgm_graphdb.loaders.folders.manifest import MANIFEST, RECORD, Entry, read_manifest
from mpgm_graphdb.loaders.folders.own_output import SET_ASIDE, is_our_output, is_result
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.formats.fasta import has_nucleotides
from mpgm_graphdb.loaders.formats.obo import is_about_taxa
from mpgm_graphdb.loaders.tables import Account, NotATableError
from mpgm_graphdb.loaders.text.input_file import EmptyFileError, InputFile, printable

_PACKED = (".gz", ".bz2", ".xz", ".zip")
_NETWORK = (".interaction", ".net", ".tab", ".pin", ".el", ".sif", ".gw", ".graphml", ".mitab")
_TABLE = (".tsv", ".csv", ".xlsx")
_SCORES = (".blast", ".sim", ".evals", ".m8", *_TABLE)
_FASTA = (".fasta", ".fa", ".faa", ".fas", ".pep")
_WRITTEN = (".graphml", ".tab", ".fasta", *_TABLE)
_OF_A_NETWORK = {
    ".gaf": "annotations",
    ".fo": "truth",
    **dict.fromkeys(_FASTA, "sequences"),
}
_BY_NAME = {
    "scores": "scores",
    "blast": "scores",
    "mapping": "mapping",
    "idmapping": "mapping",
    "gene2go": "annotations",
    "annotations": "annotations",
}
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
    """Those that were not chosen included."""
    aligning: AlignRequest
    """What its manifest says."""
    all_entries: list[Entry]

    @property
    def location(self) -> str:
        return printable(str(self.path.resolve()))

    @property
    def networks(self) -> list[str]:
        """Its species, with a network or without."""
        return list(_species(self.entries))

    @property
    def text_bytes(self) -> int:
        """A guess at the size of its inputs, once they are unpacked."""
        paths = [entry.path for entry in self.entries if entry.path.is_file()]
        return sum(p.stat().st_size * (5 if p.suffix.lower() in _PACKED else 1) for p in paths)

    @property
    def notes(self) -> list[str]:
        """On the files that are not loaded, and so are in no account of a load."""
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
    """The folder's inputs, or those that concern `networks`."""
    if not path.is_dir():
        cause = "this is a file, and a folder of inputs is expected" if path.exists() else None
        raise InputError(printable(str(path)), cause or "there is no such folder")
    named, aligning = read_manifest(path)
    files = [f for f in _walk(path) if f.resolve() not in {e.path.resolve() for e in named}]
    stems = {split_name(file)[0] for file in files}
    outputs = [f for f in files if split_name(f)[1] in _WRITTEN and is_our_output(f, stems)]
    ignored = dict.fromkeys(outputs, "written by mpgm")
    files = [file for file in files if file not in ignored]

    entries = list(named)
    named_kinds = {entry.kind for entry in named}
    sequenced = _species([entry for entry in named if entry.kind == "sequences"])
    entries += _find_proteomes([f for f in files if split_name(f)[0] not in sequenced], ignored)
    if "network" not in named_kinds:
        entries += _find_networks(files, ignored, _species(entries))
    names = _species(entries)
    for file in files:
        if file in ignored or any(entry.path == file for entry in entries):
            continue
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
    """`human` may stand for `Homo_sapiens`."""
    same = [own for own in networks if taxon_of_network(own) == (taxon_of_network(name) or -1)]
    return same[0] if name not in networks and len(same) == 1 else name


def _walk(folder: Path) -> Iterator[Path]:
    """Files at any depth, without hidden ones, such as a store, or what editors and macOS leave."""
    seen: set[Path] = set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        real = Path(parent).resolve()
        if real in seen or "server.lock" in files or "pyvenv.cfg" in files:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(f for f in folders if not f.startswith((".", "__", SET_ASIDE)))
        for name in sorted(files):
            is_ours = Path(parent, name) in (folder / MANIFEST, folder / RECORD) or is_result(name)
            if not name.startswith((".", "~$")) and not is_ours:
                yield Path(parent, name)


def split_name(file: Path) -> tuple[str, str]:
    """`human.TSV.gz` gives `("human", ".tsv")`. `human.zip` counts as a table too."""
    name = Path(printable(file.name))
    while name.suffix.lower() in _PACKED:
        name = Path(name.stem)
    return name.stem, name.suffix.lower() or (".tsv" if name.name != file.name else "")


def _said_by_name(file: Path) -> str | None:
    return _BY_NAME.get(file.name.partition(".")[0].lower())


def pair_of(stem: str, names: Sequence[str] | set[str]) -> tuple[str, str] | None:
    """The two networks in `A-B`, whose own names may have hyphens too."""
    cuts = ((stem[:i], stem[i + 1 :]) for i, character in enumerate(stem) if character == "-")
    return next(((a, b) for a, b in cuts if a in names and b in names), None)


def _species(entries: list[Entry]) -> tuple[str, ...]:
    return tuple(sorted({e.networks[0] for e in entries if e.kind in ("network", "sequences")}))


def _of_its_species(kind: str, file: Path) -> Entry:
    try:
        return Entry(kind, file, (check_name("a species", split_name(file)[0]),))
    except UsageError as error:
        raise InputError(file, f"rename this file: {error}") from None


def _find_proteomes(files: list[Path], ignored: dict[Path, str]) -> list[Entry]:
    """A genome may lie beside the proteomes. One that is named like a network is a mistake."""
    fasta = [file for file in files if split_name(file)[1] in _FASTA]
    networks = {stem for stem, ending in map(split_name, files) if ending in _NETWORK + _TABLE}
    for file in fasta:
        if split_name(file)[0] not in networks and has_nucleotides(InputFile(file)):
            ignored[file] = "nucleotide sequences"
    return [_of_its_species("sequences", file) for file in fasta if file not in ignored]


def _find_networks(
    files: list[Path], ignored: dict[Path, str], sequenced: Sequence[str]
) -> list[Entry]:
    stems = {
        file: stem
        for file in files
        for stem, ending in [split_name(file)]
        if ending in _NETWORK + _TABLE and not _said_by_name(file)
    }
    candidates = {*stems.values(), *sequenced}
    # A table that other files refer to is meant as a network, so its faults are errors.
    referred = {name for f in files for name in pair_of(split_name(f)[0], candidates) or ()}
    entries = []
    for file, stem in stems.items():
        if split_name(file)[1] in _TABLE:
            if pair_of(stem, candidates):
                continue
            if stem not in referred and (doubt := _why_no_edge_list(file)):
                ignored[file] = doubt
                continue
        entries.append(_of_its_species("network", file))
    return entries


def _why_no_edge_list(file: Path) -> str | None:
    account = Account(str(file), skip_incomplete=True)
    try:
        row = next(iter(read_rows("network", InputFile(file), ReadOptions(), account)), None)
    except (NotATableError, EmptyFileError) as error:
        return error.cause.partition(". ")[0]
    return None if row else "it holds no interaction"


def _classify(file: Path, networks: Sequence[str]) -> Entry | str:
    """What a file is, if it is no network; or why it is ignored."""
    stem, ending = split_name(file)
    if kind := _said_by_name(file):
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
    if ending in _SCORES and (pair := pair_of(stem, networks)):
        return Entry("scores", file, pair) if pair[0] != pair[1] else "scores within one network"
    if ending in _SCORES and ending not in _TABLE:
        return "its name is not A-B for two networks A and B"
    return "no input has such a name"


def _refuse_rivals(entries: list[Entry]) -> None:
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
