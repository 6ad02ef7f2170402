"""The files beside a proteome that are read with it: its GFF file, and its further isoforms."""

import re
from itertools import takewhile
from pathlib import Path

from mpgm_graphdb.loaders.folders.file_names import FASTA, GFF, ending_of, stem_of
from mpgm_graphdb.loaders.formats.fasta import read_records
from mpgm_graphdb.loaders.formats.gff import first_protein_ids
from mpgm_graphdb.loaders.layouts import LAYOUTS
from mpgm_graphdb.loaders.proteomes.genes import names_in_gff
from mpgm_graphdb.loaders.text.input_file import EmptyFileError, InputFile

_FURTHER_ISOFORMS = [side for layout in LAYOUTS for side in layout.side_files if side.adds_isoforms]


def companions_of(proteome: Path) -> tuple[Path, ...]:
    """Return the files in the proteome's folder that belong to it."""
    if not proteome.is_file():
        return ()
    visible = (path for path in proteome.parent.iterdir() if not path.name.startswith("."))
    neighbours = sorted(path for path in visible if path.is_file())
    fasta = [path for path in neighbours if ending_of(path) in FASTA]
    further = [
        path
        for path in fasta
        for side in _FURTHER_ISOFORMS
        if (found := re.fullmatch(side.pattern, stem_of(path)))
        and found.expand(side.main) == stem_of(proteome)
        and _has_content(path)
    ]
    annotations = [path for path in neighbours if ending_of(path) in GFF]
    annotation = _annotation_of(proteome, annotations, fasta)
    return (*further, annotation) if annotation else tuple(further)


def _annotation_of(proteome: Path, annotations: list[Path], fasta: list[Path]) -> Path | None:
    """Return the GFF file with the most similar name among those that have the proteome's ids.

    Ids like g1.t1 are the same in every species, so a file that is named after another proteome
    belongs to that one.
    """

    def is_of_another(annotation: Path) -> bool:
        shared_start = _common_start(annotation, proteome)
        return any(_common_start(annotation, other) > shared_start for other in fasta)

    candidates = sorted(
        (path for path in annotations if not is_of_another(path) and _has_content(path)),
        key=lambda path: (-_common_start(path, proteome), GFF.index(ending_of(path))),
    )
    records = read_records(InputFile(proteome)) if candidates else []
    ids = {name for record in records for name in names_in_gff(record)}
    return next((path for path in candidates if ids & first_protein_ids(InputFile(path))), None)


def _common_start(first: Path, second: Path) -> int:
    """Count the words with which both names begin."""
    words = (re.split("[._ -]", stem_of(path).lower()) for path in (first, second))
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(*words, strict=False))))


def _has_content(path: Path) -> bool:
    try:
        return bool(InputFile(path).start)
    except EmptyFileError:
        return False
