"""OrthoMCL's `groups.txt` and OrthoFinder's `Orthogroups.txt`: a group, a colon and its members."""

import re
from collections.abc import Iterator

from mpgm_graphdb.loaders.tables import Membership
from mpgm_graphdb.loaders.tables.given import GivenText

_GROUP = re.compile(r'"?([^\s:,;"]+)(?:\(.*?\))?:[\s,;]+(.*?)[\s,;"]*')
_WITH_SPECIES = re.compile(r"(?!(?:sp|tr|ref|gb|gi|jgi|dbj|emb)\|.*\|)(\w+)\|(.+)")
"""OrthoMCL puts a code for the species before each id, as in `hsap|P04637`."""


def recognises(given: GivenText) -> bool:
    lines = [line for line in given.file.head[:30] if _holds_data(line)]
    return 2 * sum(bool(_GROUP.fullmatch(line.strip())) for line in lines) > len(lines)


def read(given: GivenText) -> Iterator[Membership]:
    for number, line in enumerate(given.file.lines(), 1):
        if not _holds_data(line):
            continue
        if not (group := _GROUP.fullmatch(line.strip())):
            raise given.error("expected a group, a colon and its members", number)
        for member in re.split(r"[\s,;]+", group[2]):
            found = _WITH_SPECIES.fullmatch(member)
            species, protein = found.groups() if found else ("", member)
            yield Membership(number, protein, group[1], species)


def _holds_data(line: str) -> bool:
    return bool(line.strip(" \t,;")) and not line.lstrip().startswith("#")
