"""From a name as a person types it to the proteins that it stands for."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, Self

from mpgm_graphdb.core import (
    InputError,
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
from mpgm_graphdb.insight.names import naming
from mpgm_graphdb.insight.names.naming import Doubt, Fitting, Found
from mpgm_graphdb.insight.orthologs.reasons import Sentence
from mpgm_graphdb.loaders.formats.name_list import read_names
from mpgm_graphdb.loaders.text.input_file import InputFile

_MOST_SUGGESTIONS = 10
"""Only so many unknown names get suggestions, since each takes a pass over all names."""


@dataclass(frozen=True)
class Selection:
    """The proteins that a question is about."""

    names: list[str] | None = None
    """The names as people type them, or None for all proteins."""
    networks: tuple[str, ...] | None = None
    """Where to look for them, by the names of networks or of species."""

    @classmethod
    def of(
        cls,
        monitor: Monitor,
        proteins: Names | None,
        file: PathLike | None = None,
        column: str | None = None,
        networks: Names | None = None,
    ) -> Self:
        """Select the proteins that are named, and those in `file`. With neither, all are meant."""
        if column is not None and file is None:
            raise UsageError("--column names a column of --file. Give that too.")
        is_list = isinstance(proteins, Iterable) and not isinstance(proteins, str)
        given = [] if proteins is None else proteins if is_list else [proteins]
        names = [str(name).strip() for name in given]
        if file is not None:
            names += _read(InputFile(file), column, monitor)
        return cls(None if proteins is None and file is None else names, listed(networks))

    @classmethod
    def of_background(
        cls, monitor: Monitor, genes: Names | PathLike | None, column: str | None
    ) -> Self:
        """Select a screen's background. Its file may lack the `column` of the hits' file."""
        if not isinstance(genes, str | os.PathLike):
            return cls.of(monitor, genes)
        with suppress(InputError):
            return cls.of(monitor, None, genes, column)
        return cls.of(monitor, None, genes)


def _read(file: InputFile, column: str | None, monitor: Monitor) -> list[str]:
    names, rest = read_names(file, column)
    said = f"{len(names):,} {'name is' if len(names) == 1 else 'names are'} read from {file.name}."
    lines = examples((f"{number} ({text[:30]!r})" for number, text in rest.items()), 10)
    monitor.note(f"{said} These lines give none: {lines}." if rest else said)
    return list(names.values())


class Finder:
    """A search for proteins by any of their names, among the loaded species."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.catalog = Catalog.read(database)
        self.organisms = Organisms.of(self.catalog)

    def facts(self, row: Mapping[str, Any]) -> dict[str, Any]:
        """Return the fields of a `Protein`, from a row with its node's properties."""
        foreign = bool(row["foreign"])
        species = self.organisms.species(row["network"], row["taxon"], foreign)
        names = {field: row[field] for field in Protein.__match_args__}
        return names | {"species": species, "foreign": foreign}

    def alignment(self, name: str | None) -> Alignment | None:
        """Return the alignment that is named, or else the default one if there is any."""
        return self.catalog.alignment(name) if name else self.catalog.alignments.get(DEFAULT_NAME)

    def _fitting(self, texts: Iterable[str], networks: list[str]) -> Fitting:
        texts = list(texts)
        asked = {name: self._asked(name, networks) for t in texts for name in naming.pieces(t)}
        lower = sorted({form.lower() for _, forms in asked.values() for form in forms})
        holders: dict[str, list[Row]] = {}
        for row in self.database.row("show/find", networks=networks, names=lower)["proteins"]:
            for other in {other.lower() for kind in _names(row) for other in kind}:
                holders.setdefault(other, []).append(row)

        def fitting(within: list[str] | None, forms: list[str]) -> list[Found]:
            rows = {row["key"]: row for form in forms for row in holders.get(form.lower(), [])}
            found = [self._found(row, forms, within is not None) for row in rows.values()]
            if within is not None or len(networks) < len(self.catalog.networks):
                found = [one for one in found if not one.doubt.is_only_a_guest]
            return [
                one
                for network in sorted(networks if within is None else within)
                for one in naming.best([one for one in found if one.protein.network == network])
            ]

        # An id may itself begin like `human:`, in that network or another.
        fits = {n: fitting(*place) or fitting(None, [n.strip()]) for n, place in asked.items()}

        def is_one_name(text: str) -> bool:
            """Tell whether a text is one name.

            A species beside an unknown word makes no list of two.
            """
            return bool(fits[text]) or (asked[text][0] is not None and len(naming.parts(text)) == 1)

        return {
            name: fits[name]
            for text in texts
            for name in naming.names_in(text, is_one_name, len(texts) == 1)
        }

    def meant(
        self, names: Iterable[str], networks: list[str], rather_not: Collection[str] = ()
    ) -> Fitting:
        """Return the proteins that each name means, which are its closest matches in any network.

        `TP53` is neither the mouse's Trp53, nor a foreign copy.
        A protein of the networks `rather_not` loses to one with the same symbol elsewhere.
        """
        fitting = self._fitting(names, networks)
        sizes = {name: network.proteins for name, network in self.catalog.networks.items()}
        return naming.choose(fitting, naming.home_of(fitting, sizes, rather_not), rather_not)

    def known(self, found: Fitting, networks: list[str], monitor: Monitor) -> list[Found]:
        """Return each protein once. Unknown names are a warning, or an error if all are unknown."""
        proteins = {one.key: one for of_name in found.values() for one in of_name}
        reasons = self.why_unknown(found, networks)
        text = "\n".join(reasons.values()) or "Name at least one protein."
        if len(reasons) > _MOST_SUGGESTIONS:
            text = f"{len(reasons):,} names are of no protein: {examples(reasons, 10)}."
        if not proteins:
            raise NotFoundError(text)
        for line in text.splitlines() if reasons else []:
            monitor.warn(line)
        if matches := list(dict.fromkeys(one.match for one in proteins.values() if one.match)):
            more = len(matches) - _MOST_SUGGESTIONS
            rest = [f"`mpgm counterparts` marks {more:,} more such names."] * (more > 0)
            monitor.note(" ".join(matches[:_MOST_SUGGESTIONS] + rest))
        return list(proteins.values())

    def selected(
        self, selection: Selection, monitor: Monitor, rather_not: Collection[str] = ()
    ) -> list[Found] | None:
        """Return the proteins that are meant, or None if no names were given."""
        networks = self.organisms.networks(selection.networks)
        if selection.names is None:
            return None
        return self.known(self.meant(selection.names, networks, rather_not), networks, monitor)

    def why_unknown(self, found: Fitting, networks: list[str]) -> dict[str, str]:
        """Return what to say of each name that no protein has."""
        unknown = [name for name, of_name in found.items() if not of_name]
        if not unknown:
            return {}
        everywhere = self.organisms.networks(None)
        bare = {name: self._asked(name, networks) for name in unknown}
        elsewhere = self._fitting([*(forms[0] for _, forms in bare.values()), ""], everywhere)
        unnamed = self.database.row("show/unnamed", networks=networks)["networks"]
        homes = sorted({one.protein.network for of_name in found.values() for one in of_name})
        reasons = {}
        for asked, (placed, (name, *_)) in bare.items():
            others = elsewhere.get(name) or []
            is_of_the_list = len(homes) == 1 and any(o.protein.network in networks for o in others)
            within = placed or (homes if is_of_the_list else networks)
            may_suggest = len(unknown) <= _MOST_SUGGESTIONS
            reasons[asked] = " ".join(self._why_unknown(name, within, others, unnamed, may_suggest))
        return reasons

    def _why_unknown(
        self,
        name: str,
        within: list[str],
        others: list[Found],
        unnamed: list[str],
        may_suggest: bool,
    ) -> Iterator[str]:
        """Yield the sentences that say why a name is unknown.

        `others` have the name in other species, and the species `unnamed` have no symbols.
        """

        def titles(networks: Iterable[str]) -> str:
            return ", ".join(map(self.organisms.title, networks))

        yield Sentence.UNKNOWN_NAME.fill(species=titles(within), name=repr(name))
        if others:
            other = naming.best(others)[0].protein
            label = other.label if other.foreign else f"{other.network}:{name}"
            yield Sentence.ONLY_ELSEWHERE.fill(protein=other, label=label)
        elif may_suggest:
            near = self.database.row("show/near_names", name=name.lower(), networks=within)
            if close := _similar(name.lower(), near["names"]):
                yield f"Did you mean {', '.join(close)}?"
        if set(within) <= set(unnamed):
            yield Sentence.NO_SYMBOLS.fill(species=titles(within))
        elif partial := [network for network in within if not self.catalog.networks[network].whole]:
            yield Sentence.NOT_ALL_LOADED.fill(species=titles(partial))

    def _asked(self, text: str, networks: list[str]) -> tuple[list[str] | None, list[str]]:
        """Return the networks that a text like `human:TP53` names, and the spellings to try."""

        def forms(name: str) -> list[str]:
            plain_forms = (
                form for plain in naming.plainer(name.strip()) for form in spellings(plain)
            )
            return list(dict.fromkeys(plain_forms))

        for species, rest in naming.with_species(text.strip()):
            if called := self.organisms.called(species):
                return [name for name in called if name in networks], [*forms(rest), text.strip()]
        return None, forms(text)

    def _found(self, row: Row, forms: list[str], is_placed: bool) -> Found:
        protein = Protein(**self.facts(row))
        doubt = min(
            Doubt(place, kind != naming.ID, protein.foreign, kind, other != form)
            for place, form in enumerate(forms)
            for kind, others in enumerate(_names(row))
            for other in others
            if other.lower() == form.lower()
        )
        aliases = sorted({*row["aliases"], *row["synonyms"]})
        return Found(protein, row["key"], row["gene"], aliases, doubt, is_placed)


def proteins_named(database: Database, about: Selection) -> dict[str, list[Protein]]:
    finder = Finder(database)
    found = finder.meant(about.names or [], finder.organisms.networks(about.networks))
    return {name: [one.protein for one in of_name] for name, of_name in found.items()}


def _names(row: Row) -> list[list[str]]:
    """Return a protein's names by their kinds, from `naming.ID` to `naming.SYNONYM`."""
    return [[row["id"]], [row["symbol"]] if row["symbol"] else [], row["aliases"], row["synonyms"]]


def _similar(name: str, others: list[str]) -> list[str]:
    """Return names like this one. Those with the same letters come first, as swaps are common."""
    by_lower = {other.lower(): other for other in sorted(others, reverse=True)}
    letters = sorted(name)
    swapped = [other for other in by_lower if len(other) == len(name) and sorted(other) == letters]
    close = get_close_matches(name, swapped, 2) + get_close_matches(name, by_lower, 5)
    return [by_lower[other] for other in dict.fromkeys(close)][:5]
