"""Tuples exactly as `mpgm export` writes them, where `#`, a quote or `NA` is part of an id."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import suppress

from mpgm_graphdb.core import unguard
from mpgm_graphdb.loaders.text.input_file import InputFile

Name = tuple[str, str]
"""A network and an id."""
Reading = list[tuple[int, list[Name]]]
"""Each line with its members."""

_MEMBERS = ["tuple", "network", "id"]


def verbatim_readings(file: InputFile, networks: Sequence[str]) -> Iterator[Reading]:
    """Yield a reading for each export that the file could be, and last that with no header."""
    numbers, lines = zip(
        *((n, line) for n, line in enumerate(file.lines(), 1) if line), strict=True
    )
    rows = [line.split("\t") for line in lines]
    if all(":" in cell for row in rows for cell in row):
        yield [
            (n, [cell.partition(":")[::2] for cell in row])
            for n, row in zip(numbers, rows, strict=True)
        ]
    for separator in "\t,":
        with suppress(csv.Error):
            header, *body = (
                [*map(unguard, row)] for row in csv.reader(lines, delimiter=separator, strict=True)
            )
            if len(body) == len(lines) - 1 and all(len(row) == len(header) for row in body):
                yield from _under(header, list(zip(numbers[1:], body, strict=True)), networks)
    if all(len(row) == len(networks) for row in rows):
        yield [(n, _members(networks, row, "-1")) for n, row in zip(numbers, rows, strict=True)]


def _under(
    header: list[str], rows: list[tuple[int, list[str]]], networks: Sequence[str]
) -> Iterator[Reading]:
    if set(_MEMBERS) <= set(header):
        tuples: dict[str, tuple[int, list[Name]]] = {}
        for line, row in rows:
            number, network, protein = (row[header.index(name)] for name in _MEMBERS)
            tuples.setdefault(number, (line, []))[1].append((network, protein))
        yield list(tuples.values())
    if len(set(header) & set(networks)) > 1:
        yield [(line, _members(header, row, "")) for line, row in rows]


def _members(networks: Sequence[str], row: list[str], gap: str) -> list[Name]:
    return [name for name in zip(networks, row, strict=True) if name[1] != gap]
