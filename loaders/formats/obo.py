"""The Gene Ontology in OBO format 1.2 or 1.4.

Only the tags that we use are read, so a fault in a definition does no harm. The strict
parsers (fastobo, obonet) take ten times as long on GO, and fastobo refuses such files.
"""

import re
from collections.abc import Iterator

from mpgm_graphdb.loaders.tables import GivenText, Term
from mpgm_graphdb.loaders.text.input_file import InputFile

_ID_TAGS = frozenset(
    ["id", "namespace", "alt_id", "replaced_by", "is_a", "is_obsolete", "union_of"]
)
_TRAILER = re.compile(r"\s+(\{\w[\w:]*=.*\}\s*)?(!.*)?$")
_GOES_ON = re.compile(r"(?:[^!\\]|\\.)*\\")
_SIGNS = re.compile(
    r"(?P<taxon>NCBITaxon)|(?P<parent>is_a: *GO:|\"is_a\")|(?P<aspect>[nN]amespace[:\"])"
)
_ESCAPES = {"n": " ", "t": " ", "W": " "}


def recognises(given: GivenText) -> bool:
    return any(line.strip().startswith(("format-version:", "[Term]")) for line in given.file.head)


def is_about_taxa(file: InputFile) -> bool:
    """Tell whether a file holds taxon constraints or a taxonomy, and not GO's own tree."""
    seen: set[str] = set()
    for line in file.lines():
        seen.update(found.lastgroup or "" for found in _SIGNS.finditer(line))
        if seen >= {"aspect", "parent"}:
            return False
    return "taxon" in seen


def read(given: GivenText) -> Iterator[Term]:
    term: Term | None = None
    namespace = ""
    for number, line in _joined_lines(given):
        if not line or line.startswith(("!", "```")):
            continue
        if line[0] == "[":
            if term:
                yield _checked(term, given)
            term = Term(number, "", aspect=namespace) if line.startswith("[Term]") else None
            continue
        tag, colon, value = line.partition(":")
        if not colon:
            raise given.error(f"expected `tag: value`, and found {line[:50]!r}", number)
        if tag == "default-namespace":
            namespace = _leading_words(value, 1, given, number)[0]
        if not term:
            continue
        if tag == "name":
            term.name = _unescaped(_TRAILER.sub("", value + " ").strip())
        elif tag == "relationship" or (tag == "property_value" and " NCBITaxon" in value):
            term.relate(*_leading_words(value, 2, given, number))
        elif tag in _ID_TAGS:
            if tag == "id" and term.id:
                raise given.error("a second id in one term: is [Term] missing?", number)
            _set(term, tag, _leading_words(value, 1, given, number)[0])
    if term:
        yield _checked(term, given)


def _joined_lines(given: GivenText) -> Iterator[tuple[int, str]]:
    """Yield the lines, where one that ends in a lone backslash goes on in the next."""
    lines = enumerate(given.file.lines(), 1)
    for number, line in lines:
        while line.endswith("\\") and _GOES_ON.fullmatch(line):
            line = line[:-1] + next(lines, (0, ""))[1]
        yield number, line.strip()


def _leading_words(value: str, count: int, given: GivenText, line: int) -> list[str]:
    words = value.partition("!")[0].partition("{")[0].split()
    if len(words) < count:
        raise given.error("the tag has no value", line)
    return words[:count]


def _set(term: Term, tag: str, value: str) -> None:
    match tag:
        case "id":
            term.id = value
        case "namespace":
            term.aspect = value
        case "is_obsolete":
            term.obsolete = value.lower() == "true"
        case "alt_id":
            term.alt_ids.append(value)
        case "replaced_by":
            term.replaced_by.append(value)
        case "is_a":
            term.is_a.append(value)
        case "union_of":
            term.union_of.append(value)


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: _ESCAPES.get(found[1], found[1]), text)


def _checked(term: Term, given: GivenText) -> Term:
    if not term.id:
        raise given.error("this term has no id", term.line)
    return term
