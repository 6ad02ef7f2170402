"""The families that a question asks for, and why there are none if there are none."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mpgm_graphdb.core import Monitor, examples
from mpgm_graphdb.db import Database
from mpgm_graphdb.insight.families.families import Families, Family
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.orthologs.counterparts import require_rating
from mpgm_graphdb.orthology.history.trees import Clade


@dataclass(frozen=True)
class FamilyFilter:
    """The species or clades that must all have lost, kept, gained or expanded a family."""

    lost: tuple[str, ...] | None = None
    kept: tuple[str, ...] | None = None
    gained: tuple[str, ...] | None = None
    expanded: tuple[str, ...] | None = None
    level: str | None = None
    """The clade whose ancestor's genes make the families. By default that is the root."""


def find_families(
    database: Database, about: Selection, wanted: FamilyFilter, monitor: Monitor
) -> Families:
    """Return the families of the proteins asked about, or of all, that pass the filter."""
    finder = Finder(database)
    require_rating(finder.catalog, monitor)
    asked = finder.selected(about, monitor)
    keys = {one.key for one in asked or []}
    found = Families.read(database, sorted(keys) if keys and not wanted.level else None)
    changes = wanted.lost, wanted.kept, wanted.gained, wanted.expanded
    lost, kept, gained, expanded = (found.clades.named(names, monitor) for names in changes)
    levels = found.clades.named([wanted.level] if wanted.level else [], monitor)
    for level in levels:
        found = found.at_level(level)
    placed = {member.key for family in found.families for member in family.members}
    for one in (one for one in asked or [] if one.key not in placed):
        outside = levels and one.protein.network not in levels[0]
        why = f"its species is not in {wanted.level}" if outside else "no likely relative was found"
        monitor.warn(f"{one.protein} is in no family: {why}.")
    networks = set(finder.organisms.networks(about.networks))

    def passes(family: Family) -> bool:
        if keys:
            is_asked = any(member.key in keys for member in family.members)
        else:
            is_asked = bool(networks & family.tree.species)
        return (
            is_asked
            and all(map(family.is_lost_in, lost))
            and all(map(family.is_kept_in, kept))
            and all(family.origin == clade for clade in gained)
            and all(map(family.is_expanded_in, expanded))
        )

    chosen = replace(found, families=list(filter(passes, found.families)))
    for clade in lost:
        for note in notes_on_losses(found, clade):
            monitor.note(note)
    for clade in gained:
        for note in _notes_on_gains(chosen, clade):
            monitor.note(note)
    if not chosen.families and (lost or kept or gained or expanded):
        monitor.note(f"None of the {len(found.families):,} families meets these conditions.")
    return chosen


def notes_on_losses(found: Families, clade: Clade) -> Iterator[str]:
    """Say why a loss cannot be shown in this clade, or how far the list falls short."""
    tree, title, records = found.clades.tree, found.clades.title(clade), found.catalog.networks
    lacking = sum(clade <= set(family.not_found_in) for family in found.families)
    share = max(records[name].completeness or 0 for name in clade)
    if clade <= tree.unplaced:
        yield f"{title} shares too few genes with the other species for a loss to be shown."
    elif clade == tree.root or (
        clade in tree.children[tree.root] and len(tree.children[tree.root]) == 2
    ):
        yield (
            f"No loaded species split off before {title}. A family that it lacks may have arisen "
            "in the others, and none counts as lost. Add a more distant species."
        )
    elif not any(records[name].shows_losses for name in clade):
        state = (
            f"has only {share:.0%} of the conserved families" if share < 0.85 else "is no proteome"
        )
        yield f"What is loaded of {title} {state}, so none that it lacks counts as lost."
    elif lacking:
        unordered = len(tree.children[tree.parents[clade]]) > 2
        advice = " Its place among its sisters is unresolved: a species.nwk would settle that."
        yield (
            f"{lacking:,} more families were not found in {title}, but do not count as lost: they "
            "change too fast to be found for sure, or it has a possible member."
            + advice
            * unordered
        )


def _notes_on_gains(chosen: Families, clade: Clade) -> Iterator[str]:
    if unsure := [family.name for family in chosen.families if family.may_be_older]:
        yield (
            f"{len(unsure):,} of these may be older ({examples(unsure, 3)}): no complete species "
            "just outside is near enough to show that it lacks them."
        )
    if len(clade) == 1:
        yield "A gene with no relative is in no family: `mpgm query no-counterpart` lists those."
