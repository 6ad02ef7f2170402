"""Tuples of proteins: `clusters`, `table`, or the table of MPGM's authors, with `-1` for a gap."""

from collections.abc import Container, Iterator, Sequence
from contextlib import suppress

from mpgm_graphdb.core import InputError, unguard
from mpgm_graphdb.loaders.formats.verbatim_tuples import Name, Reading, verbatim_readings
from mpgm_graphdb.loaders.tables.input_frame import Input, InputFrame
from mpgm_graphdb.loaders.text.cells import Record, sniff
from mpgm_graphdb.loaders.text.input_file import InputFile

ANY_NETWORK = ""
SEVERAL = " | "
"""This stands between the ids in one cell of a many-to-many table."""

_GAPS = frozenset(["", "-1", "-", "_"])
_LEADING_ROWS = 30


def read_tuples(file: Input, networks: Sequence[str], known: Container[Name] = ()) -> Reading:
    """Return the reading with the most `known` proteins. `networks` name unnamed columns."""
    choices = readings(file, networks, known, bare_ids=False)
    return max(choices, key=lambda reading: sum(_are_known(reading, known)))


def readings(
    file: Input, networks: Sequence[str], known: Container[Name], *, bare_ids: bool = True
) -> list[Reading]:
    """Return each way to read the file: as people write tuples, and as `mpgm export` does.

    The second counts only if it gives mostly `known` proteins.
    With `bare_ids`, a file that names no network is also read as lines of ids in any order.
    """
    _ = file.start  # Refuses an empty file.
    verbatim = verbatim_readings(file, networks) if known and isinstance(file, InputFile) else ()
    exact = [one for one in verbatim if 2 * sum(hits := _are_known(one, known)) > len(hits)]
    try:
        return [*_lenient_readings(file, networks, bare_ids), *exact]
    except InputError:
        if not exact:
            raise
        return exact


def _are_known(reading: Reading, known: Container[Name]) -> list[bool]:
    return [name in known for _, names in reading for name in names]


def _lenient_readings(file: Input, networks: Sequence[str], bare_ids: bool) -> Iterator[Reading]:
    records = _records(file)
    if labelled := _labelled(file, records, networks):
        yield list(labelled)
        return
    with suppress(*[InputError] if bare_ids else []):
        yield list(_headerless(file, records, networks))
    if bare_ids:
        yield [
            (line, [(ANY_NETWORK, unguard(cell)) for cell in cells if cell not in _GAPS])
            for line, cells in records
        ]


def _records(file: Input) -> list[Record]:
    if isinstance(file, InputFrame):
        return ([(1, file.header)] if file.header else []) + list(file.records())
    return list(sniff(file, literal_quotes=True).records(file.lines(), file.name))


def _labelled(
    file: Input, records: list[Record], networks: Sequence[str]
) -> Iterator[tuple[int, list[Name]]] | None:
    """Return the tuples, if a header or a prefix gives the network of each id."""
    prefixes = tuple(f"{network}:" for network in networks)
    spelled = {network.lower(): network for network in networks}
    for position, (_, cells) in enumerate(records[:_LEADING_ROWS]):
        header = [c if c in networks else spelled.get(unguard(c).lower(), c) for c in cells]
        if len(set(header) & set(networks)) >= 2:
            return _table(file, [r for r in records[position:] if r[1] != cells], header)
        if any(cell.startswith(prefixes) for cell in cells):
            return _clusters(file, records[position:])
    return None


def _headerless(
    file: Input, records: list[Record], networks: Sequence[str]
) -> Iterator[tuple[int, list[Name]]]:
    for line, cells in records:
        while len(cells) > len(networks) and not cells[-1]:
            cells.pop()
        if len(cells) > len(networks) or (len(cells) < len(networks) and "-1" in cells):
            raise InputError(
                file.name,
                f"this row has {len(cells)} columns, for the {len(networks)} networks "
                f"{', '.join(networks)}. Add a header that names each column's network",
                line,
            )
    return _table(file, records, networks)


def _table(
    file: Input, records: list[Record], header: Sequence[str]
) -> Iterator[tuple[int, list[Name]]]:
    for line, cells in records:
        if any(cells[len(header) :]):
            raise InputError(file.name, f"this row has more than {len(header)} columns", line)
        pairs = zip(header, cells, strict=False)
        yield line, [(network, unguard(cell)) for network, cell in pairs if cell not in _GAPS]


def _clusters(file: Input, records: list[Record]) -> Iterator[tuple[int, list[Name]]]:
    for line, cells in records:
        parts = [cell.partition(":") for cell in cells if cell]
        for network, _, protein in parts:
            if not protein:
                raise InputError(file.name, f"{network[:50]!r} is not written NETWORK:id", line)
        yield line, [(network, protein) for network, _, protein in parts]
