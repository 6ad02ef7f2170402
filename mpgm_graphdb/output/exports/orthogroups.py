"""The families as OrthoFinder's `Orthogroups.tsv`, and as OrthoXML."""

from itertools import groupby
from operator import itemgetter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mpgm_graphdb.core import MpgmError, __version__, delimited, frame_rows
from mpgm_graphdb.db import Organisms
from mpgm_graphdb.insight.families import Families

_UNIDENTIFIED = 32644
"""The NCBI taxon for an unknown species."""


def table(families: Families) -> str:
    cells = families.listed(families.genes["id"])
    cells.insert(0, "Orthogroup", list(map(_name, cells.index)), allow_duplicates=True)
    return delimited(frame_rows(cells))


def orthoxml(families: Families) -> str:
    """Version 0.4. The members of one species are a group of paralogs within their family."""
    members, organisms = families.genes.reset_index(drop=True), Organisms.of(families.catalog)
    if members.empty:
        raise MpgmError("There is no family to export.")
    origin = {"origin": "mpgm-graphdb", "originVersion": __version__}
    root = Element("orthoXML", origin, xmlns="http://orthoXML.org/2011/", version="0.4")
    for name, own in members.groupby("network"):
        taxon = str(organisms.taxon(str(name)) or _UNIDENTIFIED)
        species = SubElement(root, "species", name=str(name), NCBITaxId=taxon)
        genes = SubElement(SubElement(species, "database", name=str(name), version="1"), "genes")
        for row, protein, symbol in zip(own.index, own["id"], own["symbol"], strict=True):
            SubElement(
                genes, "gene", {"geneId": symbol} if symbol else {}, id=str(row + 1), protId=protein
            )

    groups, rows = SubElement(root, "groups"), members[["family", "network"]].itertuples(name=None)
    for number, family in groupby(rows, itemgetter(1)):
        group = SubElement(groups, "orthologGroup", id=_name(number))
        for copies in (list(own) for _, own in groupby(family, itemgetter(2))):
            parent = SubElement(group, "paralogGroup") if len(copies) > 1 else group
            for row, *_ in copies:
                SubElement(parent, "geneRef", id=str(row + 1))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _name(family: int) -> str:
    return f"OG{family:07}"
