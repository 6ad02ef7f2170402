"""STRING: the `protein.links` downloads (plain, detailed, full, physical) and the web export."""

import math
from collections.abc import Callable, Iterator

from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats.common import STRING_ID
from mpgm_graphdb.loaders.tables import Given, Interaction, Table

_ID_COLUMNS = (("node1stringid", "node2stringid"), ("stringida", "stringidb"))
_NAME_COLUMNS = (("node1", "node2"), ("preferrednamea", "preferrednameb"))
_FULL_SCALE = 1000
_DIRECT_CHANNELS = ("experiments", "database", "textmining")
_PRIOR = 0.041
"""STRING's chance that two proteins are linked, with no evidence."""


def recognises(given: Given) -> bool:
    table = given.table()
    if table.width < 3 or not table.sample or given.options.id_columns:
        return False
    ids = _named_pair(table, _ID_COLUMNS) or table.id_columns()
    has_score = table.is_numeric(_score_column(table, given.options))
    return has_score and all(STRING_ID.fullmatch(table.sample[0][column]) for column in ids)


def read(given: Given) -> Iterator[Interaction]:
    table = given.table()
    by_name = _named_pair(table, _ID_COLUMNS)
    first, second = by_name or table.id_columns()
    names = _named_pair(table, _NAME_COLUMNS) if by_name else None
    column = _score_column(table, given.options)
    score_of, cutoff = table.numbers(column), _cutoff(table, column, given.options)
    if channels := _direct_channels(table, given):
        score_of = _direct_score(table, channels)
    lacking = "experiment" if channels == ["experiments"] else "evidence"
    taxa: dict[str, int] = {}

    def taxon_of(protein: str, line: int) -> int:
        if not (found := STRING_ID.fullmatch(protein)):
            raise given.error(f"{protein[:50]!r} is no STRING id, like 9606.ENSP…", line)
        return taxa.setdefault(protein, int(found[1]))

    for line, cells in table.rows():
        left, right, score = cells[first], cells[second], score_of(line, cells)
        if not left or not right or score is None:
            given.account.incomplete(line, "an id or the score")
            continue
        taxon = taxa.get(left) or taxon_of(left, line)
        if taxon != (taxa.get(right) or taxon_of(right, line)):
            given.account.leave_out("between two species", line)
        elif channels and not score:
            given.account.leave_out(f"no {lacking} in this species (see --all-evidence)", line)
        elif cutoff is None or given.is_confident(score, line, cutoff):
            aliases = (cells[names[0]], cells[names[1]]) if names else ("", "")
            yield Interaction(line, left, right, taxon, *aliases, *aliases)


def _is_full(table: Table) -> bool:
    """Tell whether this is a `.full` file, which keeps transferred evidence in separate columns."""
    return all(
        table.named(name + end) is not None
        for name in _DIRECT_CHANNELS
        for end in ("", "transferred")
    )


def _direct_channels(table: Table, given: Given) -> list[str]:
    """Return the channels of evidence to score the links by.

    If there are none, the score counts links copied from other species.
    """
    options, is_full = given.options, _is_full(table)
    if options.direct_evidence and not is_full:
        raise given.error(
            "--direct-evidence needs one of STRING's .full files, such as "
            "protein.physical.links.full. This one does not keep transferred evidence apart"
        )
    if options.direct_evidence:
        return list(_DIRECT_CHANNELS)
    if is_full and options.score_column:
        chosen = table.column(options.score_column)
        if chosen_channels := [name for name in _DIRECT_CHANNELS if table.named(name) == chosen]:
            return chosen_channels
    elif is_full and not options.all_evidence:
        return ["experiments"]
    given.account.is_transferred = True
    if not is_full:
        given.account.warn(
            "Its scores include links that STRING copied from other species, so its interactions "
            "never count as conserved. STRING's .full file has the species' own experiments."
        )
    return []


def _direct_score(table: Table, names: list[str]) -> Callable[[int, list[str]], float | None]:
    """Return the function that combines these channels as STRING does.

    It gives 0 if none of them says more than the prior.
    """
    channels = [table.numbers(table.column(name)) for name in names]

    def score(line: int, cells: list[str]) -> float:
        shares = ((channel(line, cells) or 0) / _FULL_SCALE for channel in channels)
        doubt = math.prod(1 - max(0, share - _PRIOR) / (1 - _PRIOR) for share in shares)
        return round(_FULL_SCALE * (1 - (1 - _PRIOR) * doubt), 6) if doubt < 1 else 0

    return score


def _named_pair(table: Table, choices: tuple[tuple[str, str], ...]) -> tuple[int, int] | None:
    for names in choices:
        first, second = map(table.named, names)
        if first is not None and second is not None:
            return first, second
    return None


def _score_column(table: Table, options: ReadOptions) -> int:
    if options.score_column:
        return table.column(options.score_column)
    named = table.named("combinedscore", "score")
    last = max((column for column in range(table.width) if table.values(column)), default=0)
    return last if named is None else named


def _cutoff(table: Table, column: int, options: ReadOptions) -> float | None:
    """Return the cut-off on the scale of this file.

    Downloads score up to 1000 and the web export up to 1. A cut-off may use either scale.
    """
    cutoff = options.min_confidence
    if cutoff is None:
        return None
    if any(cell.isdigit() and len(cell) > 1 for cell in table.values(column)):
        return round(cutoff * _FULL_SCALE, 6) if cutoff <= 1 else cutoff
    return cutoff if cutoff <= 1 else cutoff / _FULL_SCALE
