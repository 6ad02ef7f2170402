"""What the user can say about a file, where its content does not say enough."""

import json
import math
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Annotated

from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.choices import Choices, Program
from mpgm_graphdb.core.options.declaring import Option

_reading, _filter = partial(Option, panel="Reading"), partial(Option, panel="Filters")

_SkipIncomplete = Annotated[bool, _reading("Leave out rows that lack an id or a score.")]
_DirectEvidence = Annotated[
    bool, _filter("In STRING's files, also count the species' own databases and text mining.")
]
_AllEvidence = Annotated[
    bool,
    _filter("In STRING's files, take the combined score, with links copied from other species."),
]


class Interactions(Choices):
    PHYSICAL = "physical"
    GENETIC = "genetic"
    ALL = "all"


@dataclass(frozen=True)
class ReadOptions:
    """How to read one file. What is None is worked out from its content."""

    format: Annotated[
        str | None, _reading("The file's format, if its content should not decide.")
    ] = None
    member: Annotated[
        str | None, _reading("The file in a zip file, or the sheet.", ("--member", "--sheet"))
    ] = None
    header: Annotated[
        bool | None, _reading("Whether row 1 names the columns.", ("--header/--no-header",))
    ] = None
    id_columns: Annotated[
        str | tuple[str | int, ...] | None,
        _reading("The two columns of ids, by number or name.", metavar="A,B"),
    ] = None
    score_column: Annotated[
        str | int | None, _reading("The column of scores, by number or name.", metavar="COLUMN")
    ] = None
    decimal: Annotated[str | None, _reading("The decimal mark: . or ,", metavar="MARK")] = None
    skip_incomplete: _SkipIncomplete = False
    taxon: Annotated[int | None, _filter("Keep only this species, by NCBI taxon id.")] = None
    min_confidence: Annotated[
        float | None, _filter("Keep interactions that score at least this.")
    ] = None
    interactions: Annotated[
        str,
        _filter(
            "The kind of interactions to keep, where the format tells them apart.",
            choices=Interactions,
        ),
    ] = Interactions.PHYSICAL
    evalues: Annotated[bool, _reading("Estimate bit scores from e-values.")] = False
    min_support: Annotated[
        int | None, _filter("The methods that must agree (default: 3, by `support`).")
    ] = None
    direct_evidence: _DirectEvidence = False
    all_evidence: _AllEvidence = False

    def __post_init__(self) -> None:
        Interactions.parse(self.interactions)
        _refuse_both(self.direct_evidence, self.all_evidence)
        if (columns := self.id_columns) is not None:
            cells = columns.split(",") if isinstance(columns, str) else columns
            object.__setattr__(self, "id_columns", tuple(str(cell).strip() for cell in cells))
        if self.score_column is not None:
            object.__setattr__(self, "score_column", str(self.score_column))
        if self.decimal not in (None, ".", ","):
            raise UsageError(f"--decimal is {self.decimal!r}. Give a point or a comma.")
        if self.id_columns is not None and len(set(self.id_columns)) != 2:
            raise UsageError("--id-columns takes two different columns, like 1,2.")
        if self.taxon is not None and not 0 < self.taxon < 2**31:
            raise UsageError(f"--taxon is {self.taxon}. Give an NCBI taxon id, like 9606.")
        if self.min_support is not None and self.min_support < 1:
            raise UsageError(f"--min-support is {self.min_support}. Give a whole number from 1.")
        if self.min_confidence is not None and not math.isfinite(self.min_confidence):
            raise UsageError("--min-confidence must be a number.")

    def to_json(self) -> str:
        """Return what differs from the defaults, so that a new option changes no stored text."""
        default = asdict(ReadOptions())
        return json.dumps({k: v for k, v in asdict(self).items() if v != default[k]})


@dataclass(frozen=True)
class FolderOptions:
    """How to load a whole folder."""

    skip_incomplete: _SkipIncomplete = False
    drop_foreign: Annotated[
        bool, _filter("Delete other species' proteins, which are otherwise set aside.")
    ] = False
    program: Annotated[str, Option("The program that compares the sequences.", choices=Program)] = (
        Program.AUTO
    )
    threads: Annotated[
        int | None, Option("How many cores compare the sequences (default: all).")
    ] = None
    direct_evidence: _DirectEvidence = False
    all_evidence: _AllEvidence = False

    def __post_init__(self) -> None:
        Program.parse(self.program)
        if self.threads is not None and not 1 <= self.threads <= 4096:
            raise UsageError(f"--threads is {self.threads}. Give a number of cores, from 1.")
        _refuse_both(self.direct_evidence, self.all_evidence)

    def over(self, of_file: ReadOptions, kind: str) -> ReadOptions:
        """Return how to read a file of this kind, for which `mpgm.toml` says `of_file`."""
        if kind == "network" and (self.direct_evidence or self.all_evidence):
            of_file = replace(
                of_file, direct_evidence=self.direct_evidence, all_evidence=self.all_evidence
            )
        return replace(of_file, skip_incomplete=self.skip_incomplete or of_file.skip_incomplete)


def _refuse_both(direct_evidence: bool, all_evidence: bool) -> None:
    if direct_evidence and all_evidence:
        raise UsageError("Give either --direct-evidence or --all-evidence.")
