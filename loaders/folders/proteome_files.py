"""Which of a folder's FASTA files are proteomes, and what each one's species is called."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from itertools import permutations
from pathlib import Path

from mpgm_graphdb.loaders.folders.file_names import checked_species, stem_of
from mpgm_graphdb.loaders.formats.fasta import has_nucleotides, read_sequences
from mpgm_graphdb.loaders.layouts import LAYOUTS, ncbi
from mpgm_graphdb.loaders.text.input_file import InputFile, printable

NUCLEOTIDES = "nucleotide sequences"

_SIDE_FILES = [side for layout in LAYOUTS for side in layout.side_files]
_FIXED_NAME = re.compile("|".join(name for layout in LAYOUTS for name in layout.fixed_names), re.I)
_LONGEST_ORGANISM = 70


def passed_over(root: Path, fasta: list[Path]) -> dict[Path, str]:
    """Return the FASTA files below `root` that are no proteome of their own, with the reasons."""
    reasons = dict(_side_files(root, fasta))
    for file in (file for file in fasta if file not in reasons):
        if has_nucleotides(InputFile(file)):
            reasons[file] = NUCLEOTIDES
        elif ncbi.is_superseded(file.parent):
            reasons[file] = "RefSeq's copy of the same assembly is taken"
    return reasons | _repeats([file for file in fasta if file not in reasons])


def species_names(root: Path, proteomes: list[Path], networks: Collection[str]) -> dict[Path, str]:
    """Return the species of each proteome. A file that is named like a network belongs to that.

    Files of one name in different folders are different species, since nothing shows that they are
    one. Each then takes the next of its possible names, until all differ.
    """
    choices = {
        file: [stem_of(file)] if stem_of(file) in networks else [*_possible_names(root, file)]
        for file in proteomes
    }
    while clashing := _clashing(choices):
        choices |= {file: choices[file][1:] for file in clashing}
    return {file: checked_species(names[0], file) for file, names in choices.items()}


def _side_files(root: Path, fasta: list[Path]) -> Iterator[tuple[Path, str]]:
    places = {
        file: file.relative_to(root).with_name(stem_of(file) or "_").as_posix() for file in fasta
    }
    present = set(places.values())
    for file, place in places.items():
        for side in _SIDE_FILES:
            if (found := re.fullmatch(side.pattern, place)) and found.expand(side.main) in present:
                yield file, "a side file of another proteome"


def _repeats(proteomes: list[Path]) -> dict[Path, str]:
    """Find the files that are named after another one, and have no record that it lacks.

    A copy in another folder must be whole, since two strains can have the same ids and sequences.
    """
    sequences, repeats = cache(lambda file: read_sequences(InputFile(file))), dict[Path, str]()
    for main, file in permutations(sorted(proteomes, key=lambda path: len(str(path))), 2):
        stem, main_stem = stem_of(file), stem_of(main)
        if main in repeats or not re.fullmatch(rf"{re.escape(main_stem)}([._ -].*)?", stem):
            continue
        if file.parent == main.parent:
            is_repeat = sequences(file).items() <= sequences(main).items()
        else:
            is_telling = stem == main_stem and not _FIXED_NAME.fullmatch(stem)
            is_repeat = is_telling and sequences(file) == sequences(main)
        if is_repeat:
            repeats[file] = "it only repeats records of another proteome"
    return repeats


def _possible_names(root: Path, file: Path) -> Iterator[str]:
    """Yield names for the file's species, from the plainest to one that no other file can have."""
    stem, folders = stem_of(file), [printable(part) for part in file.relative_to(root).parent.parts]
    telling = [name for name in folders if not _FIXED_NAME.fullmatch(name)]
    if not _FIXED_NAME.fullmatch(stem):
        yield stem
    elif organism := ncbi.organism_of(file):
        name = re.sub(r"[^\w.-]+", "_", organism)[:_LONGEST_ORGANISM].strip("_.")
        yield from (name, f"{name}_{file.parent.name}")
    yield from telling[-1:] or [stem]
    yield "_".join([*telling, stem])
    yield "_".join([*folders, stem])


def _clashing(choices: dict[Path, list[str]]) -> list[Path]:
    """Return the files that have a further name to try, and share their first with another file.

    Two files of one folder that differ only in their endings are one species.
    """
    places = defaultdict(set)
    for file, names in choices.items():
        places[names[0]].add((file.parent, stem_of(file)))
    return [file for file, names in choices.items() if len(places[names[0]]) > 1 and names[1:]]
