"""From the words that a person types to the GO terms that they stand for."""

from typing import NamedTuple

from mpgm_graphdb.core import Monitor, NotFoundError, examples
from mpgm_graphdb.db import Database


class NamedTerm(NamedTuple):
    id: str
    name: str
    aspect: str
    key: int

    def __str__(self) -> str:
        return f"{self.name} ({self.id})"


def terms_named(database: Database, text: str, monitor: Monitor) -> list[NamedTerm]:
    """Return the term with this id or name, in any case, or else all whose names hold the text."""
    found, is_exact = _search(database, text)
    if not is_exact:
        monitor.note(f"{text!r} is in the names of these GO terms: {examples(found, 3)}.")
    return found


def term_named(database: Database, text: str, monitor: Monitor) -> NamedTerm:
    """Return the likeliest term: a part of the cell if there is one, with the shortest name."""
    found, is_exact = _search(database, text)
    complex_name = f"{text.strip().lower()} complex"
    chosen = min(
        found, key=lambda t: (t.name.lower() != complex_name, t.aspect != "cellular_component")
    )
    if not is_exact:
        others = [term for term in found if term != chosen]
        rest = f" It is also in {examples(others, 2)}." if others else ""
        monitor.note(f"{text!r} is taken for {chosen}.{rest}")
    return chosen


def _search(database: Database, text: str) -> tuple[list[NamedTerm], bool]:
    lower = text.strip().lower()
    found = [NamedTerm(**row) for row in database.rows("show/terms", text=lower)] if lower else []
    if not found:
        raise NotFoundError(f"No loaded GO term has {text!r} as its id, or in its name.")
    exact = [t for t in found if t.name.lower() == lower or lower not in t.name.lower()]
    return exact or found, bool(exact)
