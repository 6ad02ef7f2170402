"""Seed tuples from the user's file, in place of step 1."""

from collections.abc import Iterable

import numpy as np

from mpgm_graphdb.arrays.graph import Ints, Proteins
from mpgm_graphdb.core import InputError, Monitor, examples
from mpgm_graphdb.method.seeds import FREE


def given_seeds(
    file: str,
    rows: Iterable[tuple[int, list[tuple[str, str]]]],
    proteins: Proteins,
    monitor: Monitor,
) -> Ints:
    """Return each protein's seed, as its line of `file`. A row is a line with its members."""
    seeds, numbers = np.full(len(proteins), FREE), proteins.numbers
    unknown: list[tuple[int, str]] = []
    others: set[str] = set()
    seen: set[frozenset[tuple[str, str]]] = set()
    for line, names in rows:
        if frozenset(names) in seen:
            continue
        seen.add(frozenset(names))
        others.update(network for network, _ in names if network not in numbers)
        names = [(network, name) for network, name in dict.fromkeys(names) if network in numbers]
        unknown += [(line, f"{n}:{name}") for n, name in names if name not in numbers[n]]
        members = [numbers[network][name] for network, name in names if name in numbers[network]]
        if len(set(proteins.network[members])) < len(members):
            raise InputError(
                file, "this tuple has two proteins of one network; seeds are one-to-one", line
            )
        for protein in members if len(members) > 1 else []:
            if seeds[protein] != FREE:
                cause = f"is in the tuple of line {seeds[protein]} too; seeds are one-to-one"
                raise InputError(file, f"{proteins.labels[protein]} {cause}", line)
            seeds[protein] = line

    example = f" (line {unknown[0][0]}: {unknown[0][1]} is not in its network)" if unknown else ""
    if (seeds == FREE).all():
        raise InputError(
            file,
            f"no row holds two proteins of the networks {', '.join(proteins.networks)}{example}. "
            "Check the ids, and give the order of a table's columns with a header or with "
            "--networks",
        )
    if others:
        monitor.note(f"{file}: {examples(sorted(others))} not aligned here, so left out.")
    if unknown:
        monitor.warn(f"{file}: {len(unknown):,} seed proteins are left out{example}.")
    return seeds
