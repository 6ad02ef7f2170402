"""The species tree and the families, as columns for the page. `scripts/history.js` reads them."""

from collections.abc import Callable
from typing import Any

from mpgm_graphdb.insight.families.families import Families, Family
from mpgm_graphdb.insight.families.family_search import notes_on_losses
from mpgm_graphdb.insight.families.history import branches_of, source_of
from mpgm_graphdb.insight.study.study import Study
from mpgm_graphdb.orthology.history.trees import Event, GeneTree

_EVENTS = list(Event)
_NO_HISTORY: dict[str, Any] = {"source": "", "branches": [], "species": [], "events": _EVENTS}


def history_data(study: Study, place_of: Callable[[str, str], int]) -> dict[str, Any]:
    """Return the history of all loaded species. `place_of` gives a gene's place, or -1."""
    found = study.families
    if not found.families:
        return _NO_HISTORY | {"families": {"number": []}, "changes": []}
    tree = found.clades.tree
    branches = branches_of(study.database, found.clades)
    named = [*(branch.clade for branch in branches), *sorted(tree.unplaced)]
    position = {name: place for place, name in enumerate(named)}

    def nested(node: GeneTree) -> Any:
        """Return a gene as its place on the page or its label, and a node as a list."""
        if node.gene is not None:
            place = place_of(min(node.species), node.gene)
            return place if place >= 0 else f"{min(node.species)}:{node.gene}"
        clade = position[tree.name(tree.origin(node.species))]
        return [_EVENTS.index(node.event or Event.SPECIATION), clade, *map(nested, node.children)]

    rows = [
        _row(family, found)
        | {"origin": position[tree.name(family.origin)], "tree": nested(family.tree)}
        for family in found.families
    ]
    events = study.database.row("show/family_events")["events"]
    labels = found.clades.organisms.short_names(found.species)

    def branch(name: str, species: list[str], depth: int | None) -> dict[str, Any]:
        """Return what the page shows of a branch. An unplaced species has no depth."""
        return {
            "name": name,
            "label": labels.get(name, name),
            "depth": depth,
            "shows_losses": any(found.catalog.networks[member].shows_losses for member in species),
            "about_losses": " ".join(notes_on_losses(found, frozenset(species))),
        }

    return {
        "source": " ".join(source_of(found.clades)),
        "branches": [
            *(branch(clade.clade, clade.species, clade.depth) for clade in branches),
            *(branch(name, [name], None) for name in sorted(tree.unplaced)),
        ],
        "species": [{"name": name, "label": labels[name]} for name in found.species],
        "events": _EVENTS,
        "families": {column: [row[column] for row in rows] for column in rows[0]},
        "changes": [
            [family, kind == "LOST_IN", position[branch], count]
            for family, kind, branch, count in events
        ],
    }


def _row(family: Family, found: Families) -> dict[str, Any]:
    """Return the columns of one family, in which a species is given by its position among all."""
    return {
        "number": family.number,
        "name": family.name,
        "may_be_older": int(family.may_be_older),
        "copies": [family.copies[name] for name in found.species],
        "lost_in": list(map(found.species.index, family.lost_in)),
        "not_found_in": list(map(found.species.index, family.not_found_in)),
    }
