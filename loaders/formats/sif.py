"""Cytoscape's SIF: a source, a type of interaction, and any number of targets on each line."""

import re
from collections.abc import Iterator
from itertools import takewhile

from mpgm_graphdb.core.options.reading import Interactions
from mpgm_graphdb.loaders.tables import NO_PROTEIN, Given, Interaction
from mpgm_graphdb.loaders.tables.header import paired_columns
from mpgm_graphdb.loaders.tables.input_frame import Input, InputFrame
from mpgm_graphdb.loaders.tables.numbers import is_number
from mpgm_graphdb.loaders.text.cells import SPACES, Dialect, Record, sniff

_GENETIC = frozenset(["gl", "gi", "genetic"])
# Protein to DNA, reaction or metabolite, and their like: not between two proteins.
_OTHER_MOLECULES = frozenset(["pd", "pr", "rc", "cr", "pm", "mp"])
# Pathway Commons' types that have a small molecule at one end or both.
_OF_CHEMICALS = frozenset(
    """chemical-affects consumption-controlled-by controls-production-of reacts-with used-to-produce
    controls-transport-of-chemical""".split()  # noqa: SIM905
)
_KNOWN_TYPES = (
    {"pp", "ppi", "interactswith", "interacts", "incomplexwith", "binds", "physical"}
    | _GENETIC
    | _OTHER_MOLECULES
    | {kind.replace("-", "") for kind in _OF_CHEMICALS}
)


def _records(file: Input) -> Iterator[Record]:
    """Split the lines at tabs if there are any, which lets names hold spaces."""
    if isinstance(file, InputFrame):
        return file.records()
    if any("\t" in line.strip() for line in file.head):
        separator = "\t"
    elif (separator := sniff(file, literal_quotes=True).separator) not in ",;":
        separator = SPACES
    return Dialect(separator, literal_quotes=True).records(file.lines(), file.name)


def _first_edges(file: Input) -> list[list[str]]:
    records = takewhile(lambda record: record[0] <= 300, _records(file))
    return [cells for _, cells in records if len(cells) > 2 and cells[2]]


def recognises(given: Given) -> bool:
    """Recognise SIF by a few types in the second column, and ids in the third."""
    rows = _first_edges(given.file)
    header = given.file.header if isinstance(given.file, InputFrame) else None
    if not rows or given.options.id_columns or paired_columns(header or rows[0]):
        return False
    types = ["".join(filter(str.isalpha, cells[1].lower())) for cells in rows]
    if 2 * sum(kind in _KNOWN_TYPES for kind in types) > len(types):
        return True
    kinds = {cells[1] for cells in rows}
    sources, targets = {cells[0] for cells in rows}, {cells[2] for cells in rows}
    if not kinds.isdisjoint(sources | targets) or any(map(is_number, kinds)):
        return False
    is_table = len({len(cells) for cells in rows}) == 1 and len(rows[0]) > 3
    return ".sif" in given.file.name.lower() or not (is_table or sources.isdisjoint(targets))


def read(given: Given) -> Iterator[Interaction]:
    given.refuse_cutoff("SIF")
    end = 3 if _has_attributes(_first_edges(given.file)) else None
    if end:
        given.account.warn("The partners are read from columns 1 and 3; see --id-columns.")
    for line, cells in _records(given.file):
        source, kind, *rest = [*cells[:end], ""]
        targets = [cell for cell in rest if cell]
        if not kind and not targets:
            given.account.leave_out("a protein with no partner", line)
        elif not source or not targets:
            given.account.incomplete(line, "an id")
        for target in targets if source else []:
            if _is_measured(target):
                cause = f"{target} is no id. If only column 3 holds partners, say --id-columns 1,3"
                raise given.error(cause, line)
            if is_wanted(kind, line, given):
                yield Interaction(line, source, target)


def is_wanted(kind: str, line: int, given: Given) -> bool:
    """Apply the filters to an edge of this type."""
    kind = kind.lower()
    if kind in _OF_CHEMICALS:
        given.account.leave_out(NO_PROTEIN, line)
    elif kind in _OTHER_MOLECULES and given.options.interactions != Interactions.ALL:
        given.account.leave_out(f"of type {kind}, not between two proteins", line)
    else:
        return given.is_wanted(kind in _GENETIC, line)
    return False


def _has_attributes(rows: list[list[str]]) -> bool:
    """Tell whether the columns after the third hold weights or sources, and no partners."""
    further = {cell for cells in rows for cell in cells[3:] if cell}
    ids = {cell for cells in rows for cell in (cells[0], cells[2])}
    if not further or len({len(cells) for cells in rows}) > 1 or not ids.isdisjoint(further):
        return False
    are_weights = any(map(is_number, further)) and not any(map(is_number, ids))
    return are_weights or any(map(_is_measured, further)) or len(rows) > 3


def _is_measured(cell: str) -> bool:
    return bool(re.fullmatch(r"-?[0-9]?\.[0-9]+", cell))
