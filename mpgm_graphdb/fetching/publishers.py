"""Download species from STRING and the Gene Ontology, as a folder that `mpgm run` accepts."""

import json
import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import tomli_w

from mpgm_graphdb.core import (
    DownloadError,
    InputError,
    Monitor,
    Species,
    UsageError,
    find_species,
    write_atomically,
)
from mpgm_graphdb.core.options.choices import STRING_CUTOFF, STRING_VERSION, Names, PathLike
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.fetching.download import (
    ForbiddenError,
    NotPublishedError,
    download_checked,
    public,
)
from mpgm_graphdb.loaders.folders.manifest import FETCHED, MANIFEST, RECORD
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.tables import Account
from mpgm_graphdb.loaders.text.input_file import InputFile

_STRING = "https://stringdb-downloads.org/download"
_GO = "https://current.geneontology.org"
_LICENCE = "CC BY 4.0"
_STRING_FILES = {
    "network": ("protein.physical.links.full", "txt", "links.txt"),
    "sequences": ("protein.sequences", "fa", "fasta"),
    "mapping": ("protein.aliases", "txt", "aliases.txt"),
}
_GO_RELEASE = re.compile(r"^(?:data-version|!date-generated): *(\S+)", re.M)
_ENTRY_NAME = re.compile(r"\t[A-Z0-9]+_([A-Z0-9]{3,5})\t.*UniProt_ID")


@dataclass(frozen=True)
class FetchedFile:
    """One download, as `sources.json` records it."""

    file: str
    kind: str
    network: str | None
    taxon: int | None
    url: str
    publisher: str
    release: str | None
    licence: str
    sha256: str
    retrieved: str


@dataclass(frozen=True)
class _Wanted:
    file: str
    kind: str
    url: str
    species: Species | None = None
    string_version: str | None = None


def fetch(
    species: Names,
    to: PathLike,
    *,
    string_version: str = STRING_VERSION,
    min_confidence: float = STRING_CUTOFF,
    monitor: Monitor | None = None,
) -> list[FetchedFile]:
    """Download each species, by name or NCBI taxon id, and return all that the folder then has.

    Files that an earlier call left whole are kept, so a call that failed can be repeated.
    """
    monitor, folder = monitor or Monitor(), Path(to)
    names = species.split(",") if isinstance(species, str) else species
    chosen = list(dict.fromkeys(find_species(str(name)) for name in names))
    if not chosen:
        raise UsageError("Name the species to fetch, like human mouse.")
    if not re.fullmatch(r"[0-9]+\.[0-9]+[a-z]?", string_version):
        raise UsageError(f"{string_version!r} is no release of STRING. Write it like 12.0.")
    if not 0 <= min_confidence <= 1000:
        raise UsageError("--min-confidence is a score of STRING, from 0 to 1000.")
    records, wanted = _read_record(folder), list(_wanted(chosen, string_version))
    _refuse_to_overwrite(folder, [item.file for item, *_ in wanted if item.file not in records])

    for choices in wanted:
        _download(choices, folder, records, monitor)
    for one_species in (one_species for one_species in chosen if not one_species.code):
        _find_annotations(one_species, folder, records, monitor)
    for item in _about_taxa(chosen, string_version):
        if (cause := _download_if_there(item, folder, records, monitor)) is not None:
            monitor.warn(f"Predicted functions will do without {item[0].file}. {cause}")
    write_atomically(
        folder / MANIFEST, _manifest(folder, list(records.values()), min_confidence, monitor)
    )
    return list(records.values())


def _download(
    choices: list[_Wanted], folder: Path, records: dict[str, FetchedFile], monitor: Monitor
) -> None:
    path, old = folder / choices[0].file, records.get(choices[0].file)
    checksum = InputFile(path).checksum if path.is_file() else None
    if old and old.sha256 == checksum and old.url in [public(item.url) for item in choices]:
        monitor.note(f"{path.name} is there already.")
        return
    item, draft = _first_published(choices, path, monitor)
    records[item.file] = _describe(item, InputFile(draft))
    # The record comes first, so that no interruption leaves a file that seems the user's own.
    listed = [asdict(record) for record in records.values()]
    write_atomically(folder / RECORD, json.dumps(listed, indent=2) + "\n")
    draft.replace(path)


def _download_if_there(
    choices: list[_Wanted], folder: Path, records: dict[str, FetchedFile], monitor: Monitor
) -> str | None:
    """Download a file that the folder can do without, and return why it is missing if it is."""
    _refuse_to_overwrite(folder, [choices[0].file] * (choices[0].file not in records))
    try:
        _download(choices, folder, records, monitor)
    except DownloadError as error:
        return str(error).partition(". ")[0] + "."
    return None


def _find_annotations(
    species: Species, folder: Path, records: dict[str, FetchedFile], monitor: Monitor
) -> None:
    """Download the annotations of a species that is no model organism, if GO has any.

    GO names each file by UniProt's code of the species, which STRING's aliases reveal.
    """
    aliases = InputFile(folder / f"{species.name}.aliases.txt.gz").lines()
    codes = Counter(found[1] for line in aliases if (found := _ENTRY_NAME.search(line)))
    cause: str | None = "UniProt has no code for it."
    for code, _ in codes.most_common(1):
        wanted = _annotations(replace(species, code=code))
        if (cause := _download_if_there([wanted], folder, records, monitor)) is None:
            return
    monitor.warn(
        f"No annotations were found for {species.name}. {cause} `mpgm predict functions` carries "
        "them over from the other species, and `mpgm load annotations` takes your own."
    )


def _first_published(choices: list[_Wanted], path: Path, monitor: Monitor) -> tuple[_Wanted, Path]:
    """Download from the first address that has the file.

    If no address has the file, a refusal is reported first, since it may hide the cause.
    """
    failures: list[DownloadError] = []
    for item in choices:
        try:
            draft = download_checked(item.url, path, item.kind, monitor)
        except (NotPublishedError, ForbiddenError) as error:
            failures.append(error)
            continue
        if failures:
            newest = choices[0].string_version
            monitor.note(f"{item.file} is from STRING {item.string_version}: {newest} has none.")
        return item, draft
    raise next(
        (failure for failure in failures if isinstance(failure, ForbiddenError)), failures[-1]
    )


def _wanted(chosen: list[Species], version: str) -> Iterator[list[_Wanted]]:
    """Yield for each file the addresses where it may be."""
    for species in chosen:
        for kind, (product, ending, our_ending) in _STRING_FILES.items():
            file, taxon = f"{species.name}.{our_ending}.gz", species.taxa[0]
            urls = _at_string(f"{product}.v{{0}}/{taxon}.{product}.v{{0}}.{ending}.gz", version)
            yield [_Wanted(file, kind, url, species, v) for v, url in urls.items()]
        yield from [[_annotations(species)]] if species.code else []
    yield [_Wanted("go-basic.obo", "ontology", _at_go("ontology/go-basic.obo"))]


def _about_taxa(chosen: list[Species], version: str) -> Iterator[list[_Wanted]]:
    """Yield the addresses of the taxon constraints, and of a taxonomy if one is needed.

    The lineages of the model organisms are built in, which spares a download of 100 MB.
    """
    for file in ("go-computed-taxon-constraints.obo", "go-taxon-groupings.obo"):
        yield [_Wanted(file, "constraints", _at_go(f"ontology/imports/{file}"))]
    if not all(species.code for species in chosen):
        urls = _at_string("species.tree.v{0}.txt", version)
        yield [_Wanted("species.tree.txt", "constraints", u, None, v) for v, u in urls.items()]


def _annotations(species: Species) -> _Wanted:
    url = _at_go(f"annotations/gaf/{species.code}-uniprot.gaf.gz")
    return _Wanted(f"{species.name}.gaf.gz", "annotations", url, species)


def _at_string(path: str, version: str) -> dict[str, str]:
    """Return a file's address in each release that may have it, as 12.5 shares some with 12.0."""
    home = (os.environ.get("MPGM_STRING_MIRROR") or _STRING).rstrip("/")
    return {v: f"{home}/{path.format(v)}" for v in (version, f"{version.partition('.')[0]}.0")}


def _at_go(path: str) -> str:
    return f"{(os.environ.get('MPGM_GO_MIRROR') or _GO).rstrip('/')}/{path}"


def _describe(item: _Wanted, file: InputFile) -> FetchedFile:
    dated = _GO_RELEASE.search(file.start)
    return FetchedFile(
        file=item.file,
        kind=item.kind,
        network=item.species.name if item.species else None,
        taxon=item.species.taxa[0] if item.species else None,
        url=public(item.url),
        publisher="STRING Consortium" if item.string_version else "Gene Ontology Consortium",
        release=item.string_version or (dated[1] if dated else None),
        licence=_LICENCE,
        sha256=file.checksum,
        retrieved=datetime.now(UTC).isoformat(timespec="seconds"),
    )


def _read_record(folder: Path) -> dict[str, FetchedFile]:
    path = folder / RECORD
    try:
        listed = json.loads(path.read_bytes()) if path.exists() else []
        return {entry["file"]: FetchedFile(**entry) for entry in listed}
    except (ValueError, TypeError, KeyError):
        raise InputError(path, "`mpgm fetch` did not write this. Choose another folder") from None


def _refuse_to_overwrite(folder: Path, new_files: list[str]) -> None:
    manifest = folder / MANIFEST
    is_ours = manifest.exists() and manifest.read_bytes().startswith(FETCHED.encode())
    for name in new_files + ([] if is_ours else [MANIFEST]):
        if (folder / name).exists():
            raise InputError(folder / name, "this would be overwritten. Choose another folder")


def _manifest(
    folder: Path, records: list[FetchedFile], min_confidence: float, monitor: Monitor
) -> str:
    """Return an `mpgm.toml` that names the files of all species whose STRING files have arrived."""
    # A whole number stays one, so that the loaded networks count as unchanged.
    cutoff = min_confidence if min_confidence % 1 else int(min_confidence)
    document: dict[str, Any] = {"ontology": "go-basic.obo", "networks": {}}
    if constraints := [record.file for record in records if record.kind == "constraints"]:
        document["constraints"] = constraints
    finished = {record.network for record in records if record.kind == "mapping"}
    for record in (record for record in records if record.network in finished):
        if record.kind == "network" and not _has_links(folder / record.file, min_confidence):
            monitor.warn(
                f"STRING has no experiment on {record.network} that reaches --min-confidence, so "
                "it takes part with its proteome alone."
            )
        elif record.kind == "network":
            entry = {"file": record.file, "taxon": record.taxon, "min-confidence": cutoff}
            document["networks"][record.network] = entry
        else:
            entry = {"file": record.file, "network": record.network}
            document.setdefault(record.kind, []).append(entry)
    return f"{FETCHED}\n{tomli_w.dumps(document)}"


def _has_links(path: Path, cutoff: float) -> bool:
    options = ReadOptions(format="string", min_confidence=cutoff)
    return path.exists() and any(read_rows("network", InputFile(path), options, Account(path.name)))
