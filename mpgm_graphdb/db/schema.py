"""The graph's format version, labels and indexes."""

from mpgm_graphdb.core import DatabaseError
from mpgm_graphdb.db.driver import Database, Row

FORMAT_VERSION = 1
IMPORT_MARKER = {"name": "mpgm-graphdb", "format_version": FORMAT_VERSION, "imported": True}

_SCHEMA = (
    "schema/unique_marker",
    "schema/unique_network",
    "schema/unique_protein",
    "schema/unique_protein_id",
    "schema/unique_term",
    "schema/unique_alignment",
    "schema/index_protein_id",
    "schema/index_protein_network",
)


def is_our_label(label: str) -> bool:
    ours = ("NETWORK", "PROTEIN", "GO_TERM", "TUPLE", "ALIGNMENT", "FAMILY", "CLADE")
    return label.removeprefix("RETIRED_") in ours or label.partition("_")[0] == "MPGM"


def is_current(marker: Row) -> bool:
    """Tell whether the graph with this marker needs no `check_format`."""
    return marker.get("format_version") == FORMAT_VERSION and "imported" not in marker


def check_format(database: Database) -> int | None:
    """Return the graph's format, or None if we never wrote to it.

    Refuse a graph that is not ours.
    """
    version: int | None = _checked(database)["version"]
    return version


def _checked(database: Database) -> Row:
    found = database.row("schema/format")
    version = found["version"]
    if version is None and found["labels_in_use"]:
        raise DatabaseError(
            f"This database has nodes labelled {', '.join(found['labels_in_use'])} that mpgm did "
            "not create, and mpgm needs those labels. Use another database, or the local server."
        )
    if version is not None and version > FORMAT_VERSION:
        raise DatabaseError(
            f"This graph is in format {version}, and this release reads up to format "
            f"{FORMAT_VERSION}. Upgrade mpgm-graphdb."
        )
    if found["is_just_imported"]:
        _make_indexes(database)
        with database.writing() as transaction:
            transaction.run("schema/finish_import")
        return found | {"indexes": len(_SCHEMA)}
    return found


def ensure_indexes(database: Database) -> None:
    """Make the indexes that a new graph or that of an older release lacks."""
    if _checked(database)["indexes"] < len(_SCHEMA):
        _make_indexes(database)


def _make_indexes(database: Database) -> None:
    with database.writing() as transaction:
        for statement in _SCHEMA:
            transaction.run(statement)
    with database.writing() as transaction:
        transaction.run("schema/await_indexes")
        transaction.run("schema/mark_format", version=FORMAT_VERSION, indexes=len(_SCHEMA))
