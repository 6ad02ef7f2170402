"""GraphML. A protein is its node's `name`, else its label if the ids only count, else its `id`."""

import re
from collections.abc import Iterator
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.tables import GivenText, Interaction
from mpgm_graphdb.loaders.text import limits

_OWNERS = ("node", "edge", "graph")


def recognises(given: GivenText) -> bool:
    return given.file.start.startswith(("<?xml", "<!", "<graphml"))


def read(given: GivenText) -> Iterator[Interaction]:
    given.refuse_cutoff("GraphML")
    parser = create_parser()
    graph = _Graph(given, parser)
    parser.setContentHandler(graph)
    try:
        unparsed = 0
        for position, text in enumerate(given.file.text()):
            parser.feed(text if position else text.lstrip("\ufeff \t\n"))
            unparsed = len(text.rpartition(">")[2]) + (0 if ">" in text else unparsed)
            if unparsed > limits.LINE_CHARACTERS:
                raise graph.error(f"a tag or text is over {limits.LINE_CHARACTERS:,} characters")
        parser.close()
    except DefusedXmlException:
        raise graph.error("the XML declares entities, which are not allowed") from None
    except SAXParseException as error:
        ends_early = error.getMessage() in ("no element found", "unclosed token")
        cause = (
            "the XML ends early: the file is incomplete"
            if ends_early
            else f"bad XML: {error.getMessage()}"
        )
        raise given.error(cause, error.getLineNumber()) from None

    names = (graph.labels if _only_count(graph.nodes) else {}) | graph.names
    if len(set(names.values())) < len(names):
        given.account.warn("Several nodes have one name, and are loaded as one protein.")
    for line, source, target in graph.edges:
        yield Interaction(line, names.get(source, source), names.get(target, target))


def _only_count(ids: list[str]) -> bool:
    """Tell whether the ids only count the nodes, as yEd's n0, n1 and Gephi's 0, 1, 2 do."""
    counted = [str(number) for number in range(len(ids) + 1)]
    are_numbered = all(re.fullmatch("n[0-9]+(::n[0-9]+)*", node) for node in ids)
    return are_numbered or set(ids) <= set(counted)


class _Graph(ContentHandler):
    """A collector of the edges and the nodes' names, which may come in any order."""

    def __init__(self, given: GivenText, position: Locator) -> None:
        super().__init__()
        self.edges: list[tuple[int, str, str]] = []
        self.nodes: list[str] = []
        self.names: dict[str, str] = {}
        self.labels: dict[str, str] = {}
        self._given = given
        self._position = position
        self._open: list[tuple[str, str]] = []  # Each open element, and its id or key.
        self._attributes: dict[str, str] = {}  # What each key is called.
        self._texts: list[list[str]] = []  # The own text of each open element.

    def error(self, cause: str) -> InputError:
        return self._given.error(cause, self._position.getLineNumber())

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        tag = name.rpartition(":")[2]
        if not self._open and tag != "graphml":
            raise self.error(f"this is XML, but <{name[:50]}> is not GraphML")
        if len(self._open) >= limits.NESTING:
            raise self.error(f"elements are nested more than {limits.NESTING} deep, the limit")
        self._open.append((tag, attrs.get("key" if tag == "data" else "id", "")))
        self._texts.append([])
        if tag == "key":
            self._attributes[attrs.get("id", "")] = attrs.get("attr.name", "").lower()
        elif tag == "node":
            self.nodes.append(attrs.get("id", ""))
        elif tag == "hyperedge":
            raise self.error("a hyperedge is no interaction of two proteins")
        elif tag == "edge":
            source, target = attrs.get("source", "").strip(), attrs.get("target", "").strip()
            if not source or not target:
                raise self.error("this edge lacks its source or its target")
            self.edges.append((self._position.getLineNumber() or 0, source, target))

    def characters(self, content: str) -> None:
        if self._open[-1][0] in ("data", "NodeLabel"):
            self._texts[-1].append(content)

    def endElement(self, name: str) -> None:  # noqa: N802
        (tag, key), text = self._open.pop(), "".join(self._texts.pop()).strip()
        if not text:
            return
        owner, node = next((e for e in reversed(self._open) if e[0] in _OWNERS), ("", ""))
        attribute = self._attributes.get(key) if tag == "data" else "label"
        if owner == "node" and attribute == "name":
            self.names[node] = text
        elif owner == "node" and attribute in ("label", "shared name"):
            self.labels.setdefault(node, text)
