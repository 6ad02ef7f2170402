"""The choice of a search program: DIAMOND or BLAST+ where installed, or the built-in one."""

import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from importlib.util import find_spec

from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.core import Advance, MpgmError
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.core.options.choices import Program
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.orthology.search import external
from mpgm_graphdb.orthology.search.limits import MAX_HITS, MIN_BITS, MIN_BITS_OF_THE_BEST

LACKS_ALIGNER = "needs pyopal, which comes with this program only up to Python 3.13"
_HOW = "`apt install diamond-aligner`, `brew install diamond`, or `diamond` from Bioconda"

_YEAST_RESIDUES = 2_600_000
_PACE = {Program.DIAMOND: (17, 0.7), Program.BUILT_IN: (26, 0.9), Program.BLAST: (500, 1.0)}
"""The processor seconds for two yeasts, and the power of the sizes' product that they grow with."""

Search = Callable[[Sequence[str], Sequence[str], int, Advance], Floats]
"""A search takes queries, subjects and a number of threads, and returns a row for each hit.

A row has the query's position, the subject's position and their bit score. The search advances by
1 in all.
"""


@dataclass(frozen=True)
class Searcher:
    """A search program that is ready to run."""

    program: Program
    version: str
    threads: int
    searches: tuple[Search, ...]
    """Each search is more thorough than the one before, and looks for what that has missed."""
    advice: str = f" DIAMOND is faster, and is used if it is installed: {_HOW}."

    @property
    def treats_queries_alone(self) -> bool:
        """Whether a query's hits are the same beside any other queries."""
        return self.program != Program.BUILT_IN

    def seconds_for(self, first_residues: int, second_residues: int) -> float:
        """Guess how long it takes to compare two distant proteomes of these sizes."""
        seconds, growth = _PACE[self.program]
        size = first_residues * second_residues / _YEAST_RESIDUES**2
        return float(seconds * size**growth / self.threads)

    @property
    def recipe(self) -> str:
        """This text names all that decides the scores. Raise its first number to outdate them."""
        return f"8 {self.version} {MIN_BITS} {MIN_BITS_OF_THE_BEST} {MAX_HITS}"


def can_align_sequences() -> bool:
    """Tell whether the built-in search and the remote search can run."""
    return find_spec("pyopal") is not None


def can_search() -> bool:
    """Tell whether any search program can run."""
    return bool(shutil.which("diamond")) or can_align_sequences() or _has_blast()


class Step(StrEnum):
    """A step of the inference that needs a program, which a machine may lack."""

    SEARCH = "search"
    REMOTE_SEARCH = "remote search"

    @property
    def can_run(self) -> bool:
        return can_search() if self is Step.SEARCH else can_align_sequences()


def choose_program(options: FolderOptions) -> Searcher:
    """Return the program that the options name, or else the fastest one that is installed."""
    program, threads = Program.parse(options.program), options.threads or usable_cores()
    if program in (Program.AUTO, Program.DIAMOND) and shutil.which("diamond"):
        searches = partial(external.diamond, ""), partial(external.diamond, "--very-sensitive")
        version = f"DIAMOND {external.version('diamond version')}"
        return Searcher(Program.DIAMOND, version, threads, searches, "")
    if program in (Program.AUTO, Program.BUILT_IN) and can_align_sequences():
        from mpgm_graphdb.orthology.search.built_in import search

        return Searcher(Program.BUILT_IN, "the built-in search", threads, (search,))
    if program in (Program.AUTO, Program.BLAST) and _has_blast():
        version = f"BLAST+ {external.version('blastp -version')}"
        return Searcher(Program.BLAST, version, threads, (external.blast,))
    if package := {Program.DIAMOND: "diamond-aligner", Program.BLAST: "ncbi-blast+"}.get(program):
        raise MpgmError(
            f"{program} is not installed. Install it (on Debian: {package}), or choose built-in."
        )
    raise MpgmError(
        f"The built-in search {LACKS_ALIGNER}. Use that Python, or install DIAMOND: {_HOW}."
    )


def _has_blast() -> bool:
    return all(map(shutil.which, ["blastp", "makeblastdb"]))
