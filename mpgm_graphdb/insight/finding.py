"""From a name as a person types it to the proteins that it stands for."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, NamedTuple, Self

from mpgm_graphdb.core import (
    Monitor,
    NotFoundError,
    Protein,
    UsageError,
    examples,
    listed,
    spellings,
)
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME
from mpgm_graphdb.core.options.choices import Names, PathLike
from mpgm_graphdb.db import Alignment, Catalog, Database, Organisms, Row
from mpgm_graphdb.loaders.formats.name_list import read_names
from mpgm_graphdb.loaders.text.input_file import InputFile

_LONG_LIST = 10
_MOST_SUGGESTIONS = 10
"""Each takes a pass over all names."""


@dataclass(frozen=True)
class Selection:
    """The proteins that a question is about."""

    names: list[str] | None = None
    """As people type them. None for all."""
    networks: tuple[str, ...] | None = None
    """Where to look for them, by the names of networks or of species."""

    @classmethod
    def of(
        cls,
        proteins: Names | None,
        file: PathLike | None = None,
        column: str | None = None,
        networks: Names | None = None,
    ) -> Self:
        """The proteins that are named, and those in `file`. With neither, all are meant."""
        if column is not None and file is None:
            raise UsageError("--column names a column of --file. Give that too.")
        is_list = isinstance(proteins, Iterable) and not isinstance(proteins, str)
        given = [] if proteins is None else proteins if is_list else [proteins]
        names = [str(name).strip() for name in given]
        if file is not None:
            names += read_names(InputFile(file), column)
        return cls(None if proteins is None and file is None else names, listed(networks))


class _Doubt(NamedTuple):
    """How far a protein is from a name. The earlier fields weigh more."""

    spelling: int
    is_no_id: bool
    is_foreign: bool
    is_synonym: bool
    is_other_case: bool


class Found(NamedTuple):
    protein: Protein
    key: int
    aliases: list[str]
    doubt: _Doubt


class Finder:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.catalog = Catalog.read(database)
        self.organisms = Organisms.of(self.catalog)

    def facts(self, row: Mapping[str, Any]) -> dict[str, Any]:
        """The fields of a `Protein`, from a row with its node's properties."""
        foreign = bool(row["foreign"])
        species = self.organisms.species(row["network"], row["taxon"], foreign)
        names = {field: row[field] for field in Protein.__match_args__}
        return names | {"species": species, "foreign": foreign}

    def alignment(self, name: str | None) -> Alignment | None:
        """For an answer that can do without one: the alignment named, or else any default one."""
        return self.catalog.alignment(name) if name else self.catalog.alignments.get(DEFAULT_NAME)

    def _closest(self, names: Iterable[str], networks: list[str]) -> dict[str, list[Found]]:
        """For each name, the proteins that fit it best in each network.

        A name with commas that no protein has is taken for a list.
        """
        parts = {name: list(filter(None, map(str.strip, name.split(",")))) for name in names}
        asked = {name: self._asked(name, networks) for n in parts for name in (n, *parts[n])}
        lower = sorted({form.lower() for _, forms in asked.values() for form in forms})
        holders: dict[str, list[Row]] = {}
        for row in self.database.row("show/find", networks=networks, names=lower)["proteins"]:
            for other in {other.lower() for tier in _tiers(row) for other in tier}:
                holders.setdefault(other, []).append(row)

        def fitting(within: list[str], forms: list[str]) -> list[Found]:
            rows = {row["key"]: row for form in forms for row in holders.get(form.lower(), [])}
            found = [self._found(row, forms) for row in rows.values()]
            return [
                one
                for network in sorted(within)
                for one in _best([one for one in found if one.protein.network == network])
            ]

        # An id may itself begin like `human:`, in that network or another.
        fits = {n: fitting(*place) or fitting(networks, [n.strip()]) for n, place in asked.items()}
        return {
            name: fits[name]
            for whole, own in parts.items()
            for name in (own if own and not fits[whole] else [whole])
        }

    def meant(
        self, names: Iterable[str], networks: list[str], rather_not: Collection[str] = ()
    ) -> dict[str, list[Found]]:
        """The closest in any network: `TP53` is neither the mouse's Trp53, nor a foreign copy.

        A protein of the networks `rather_not` loses to one with the same symbol elsewhere. A long
        list is taken to be of one species wherever it can be, whatever the case of each name.
        """
        closest = self._closest(names, networks)
        fits = Counter[str]()
        for found in closest.values() if len(closest) >= _LONG_LIST else []:
            for network, doubt in {f.protein.network: f.doubt for f in found}.items():
                if not (doubt.is_foreign or doubt.is_synonym or network in rather_not):
                    fits[network] += 1 if doubt.is_other_case else 2
        sizes = self.catalog.networks
        home = max(sorted(fits), key=lambda n: (fits[n], sizes[n].proteins), default=None)

        def choice(found: list[Found]) -> list[Found]:
            near = [f for f in found if f.doubt[:-1] == min(f.doubt for f in found)[:-1]]
            at_home = [f for f in near if f.protein.network == home]
            return _best(
                at_home or [f for f in near if f.protein.network not in rather_not] or near
            )

        return {name: choice(found) for name, found in closest.items()}

    def known(
        self, found: dict[str, list[Found]], networks: list[str], monitor: Monitor
    ) -> list[Found]:
        """Each protein once. Unknown names are a warning, or an error if all are unknown."""
        proteins = {one.key: one for own in found.values() for one in own}
        reasons = self.why_unknown(found, networks)
        text = "\n".join(reasons.values()) or "Name at least one protein."
        if len(reasons) > _MOST_SUGGESTIONS:
            text = f"{len(reasons):,} names are of no protein: {examples(reasons, 10)}."
        if not proteins:
            raise NotFoundError(text)
        for line in text.splitlines() if reasons else []:
            monitor.warn(line)
        return list(proteins.values())

    def selected(
        self, selection: Selection, monitor: Monitor, rather_not: Collection[str] = ()
    ) -> list[Found] | None:
        """The proteins that are meant, or None if no names were given."""
        networks = self.organisms.networks(selection.networks)
        if selection.names is None:
            return None
        return self.known(self.meant(selection.names, networks, rather_not), networks, monitor)

    def why_unknown(self, found: dict[str, list[Found]], networks: list[str]) -> dict[str, str]:
        """What to say of each name that no protein has."""
        unknown, reasons = [name for name, own in found.items() if not own], {}
        for asked in unknown:
            within, (name, *_) = self._asked(asked, networks)
            close = []
            if len(unknown) <= _MOST_SUGGESTIONS:
                near = self.database.row("show/near_names", name=name.lower(), networks=within)
                close = _similar(name.lower(), near["names"])
            advice = (
                f"Did you mean {', '.join(close)}?" if close else "Give an id, symbol or alias."
            )
            where = ", ".join(map(self.organisms.title, within or networks))
            reasons[asked] = f"No protein of {where} is named {name!r}. {advice}"
        return reasons

    def _asked(self, name: str, networks: list[str]) -> tuple[list[str], list[str]]:
        """The networks to look in, and the spellings to look for."""
        prefix, _, rest = (name := name.strip()).partition(":")
        if rest and (called := self.organisms.called(prefix)):
            within = [network for network in called if network in networks]
            return within, [*spellings(rest), name]
        return networks, spellings(name)

    def _found(self, row: Row, forms: list[str]) -> Found:
        protein = Protein(**self.facts(row))
        doubt = min(
            _Doubt(place, tier > 0, protein.foreign, tier == 2, other != form)
            for place, form in enumerate(forms)
            for tier, others in enumerate(_tiers(row))
            for other in others
            if other.lower() == form.lower()
        )
        return Found(protein, row["key"], sorted({*row["aliases"], *row["synonyms"]}), doubt)


def proteins_named(database: Database, about: Selection) -> dict[str, list[Protein]]:
    finder = Finder(database)
    found = finder.meant(about.names or [], finder.organisms.networks(about.networks))
    return {name: [one.protein for one in own] for name, own in found.items()}


def _best(found: list[Found]) -> list[Found]:
    least = min((one.doubt for one in found), default=None)
    return sorted((one for one in found if one.doubt == least), key=lambda one: one.protein.label)


def _tiers(row: Row) -> list[list[str]]:
    return [[row["id"]], list(filter(None, [row["symbol"], *row["aliases"]])), row["synonyms"]]


def _similar(name: str, others: list[str]) -> list[str]:
    """First those with the same characters, since a swap is the commonest slip."""
    by_lower = {other.lower(): other for other in sorted(others, reverse=True)}
    letters = sorted(name)
    swapped = [other for other in by_lower if len(other) == len(name) and sorted(other) == letters]
    close = get_close_matches(name, swapped, 2) + get_close_matches(name, by_lower, 5)
    return [by_lower[other] for other in dict.fromkeys(close)][:5]
