"""Run a user's own Cypher query, or a ready one."""

import re
from collections.abc import Mapping
from typing import Any

from mpgm_graphdb.api.questions import Questions
from mpgm_graphdb.api.upgrading import bring_up_to_date
from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME
from mpgm_graphdb.db.connection import Connection
from mpgm_graphdb.insight import queries

_NAME_OF_A_READY_QUERY = re.compile(r"[\w-]+")
_READS_TUPLES = re.compile("MEMBER_OF|TUPLE|ALIGNMENT")
_READS_WHAT_IS_INFERRED = re.compile(f"COUNTERPART_OF|FAMILY|CLADE|_IN|{_READS_TUPLES.pattern}")


def run_query(
    connection: Connection, cypher: str, values: Mapping[str, Any], timeout: float
) -> queries.QueryResult:
    """Return the answer of a query, or of the ready query of this name."""
    if not 0 <= timeout < 1e9:
        raise UsageError(f"--timeout is {timeout:g}. Give seconds, or 0 for no limit.")
    questions = Questions(connection)
    if _NAME_OF_A_READY_QUERY.fullmatch(cypher):
        ready = queries.ready_query(cypher)
        arguments = ready.arguments(values)
        alignment = arguments.get("alignment", DEFAULT_NAME)
        bring_up_to_date(connection, alignment)
        questions.warn_if_stale(alignment)
        return questions.ask(queries.run_ready, ready, arguments, timeout)
    if _READS_WHAT_IS_INFERRED.search(cypher):
        alignments = _alignments_read_by(f"{cypher} {values}", questions)
        bring_up_to_date(connection, *alignments)
        questions.warn_if_stale(*alignments)
    return connection.read(queries.run, cypher, values, timeout)


def text_of_ready_query(questions: Questions, name: str, values: Mapping[str, Any]) -> str:
    """Return a ready query with its values filled in, and its proteins and species resolved."""
    ready = queries.ready_query(name)
    arguments = ready.arguments(values)
    if any(arguments.get(key) for key in ("protein", "network", "to")):
        arguments = questions.ask(queries.resolved, ready, arguments)
    return ready.with_values(arguments)


def _alignments_read_by(query: str, questions: Questions) -> list[str]:
    """Return the alignments that a query of tuples names, or all if it names none."""
    stored = list(questions.catalog().alignments) if _READS_TUPLES.search(query) else []
    return [name for name in stored if f"'{name}'" in query.replace('"', "'")] or stored
