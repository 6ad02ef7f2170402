"""What an error of the Neo4j driver means to the user, and whether to try again."""

import re

from neo4j import exceptions

from mpgm_graphdb.core import (
    Address,
    DatabaseError,
    RefusedError,
    TransientError,
    disk_full,
    is_certificate_error,
)

_ENDED_BY_THE_SERVER = (".Terminated", ".LockClientStopped", ".LockAcquisitionTimeout")
_OLDEST = (5, 26)
_NO_REFUSALS = (*_ENDED_BY_THE_SERVER, "OutOfMemoryError")
"""These codes are no refusals of a query, though Neo4j classes some as errors of the client."""
_STOPPED = ("Unavailable", "CommitFailed", "StartFailed", "TransactionLogError")


def require_version(agent: str, address: Address) -> None:
    """Refuse a server that is too old for our queries. `agent` is like `Neo4j/5.26.0`."""
    version = tuple(map(int, re.findall("[0-9]+", agent.partition("/")[2])[:2]))
    if version and version < _OLDEST:
        raise DatabaseError(
            f"The server at {address.uri} is {agent}, and mpgm needs Neo4j 5.26 or later. Upgrade "
            "it, or leave out --uri and NEO4J_URI to use the local server."
        )


def explain(
    error: exceptions.Neo4jError | exceptions.DriverError, address: Address, has_answered: bool
) -> DatabaseError:
    """Return our error for one of the driver. If the server `has_answered`, it may do so again."""
    if isinstance(error, exceptions.ClientError) and not (error.code or "").endswith(_NO_REFUSALS):
        return _refusal(error, address)
    if full := disk_full(address.store):
        return DatabaseError(full)
    if isinstance(error, exceptions.DriverError):
        if is_certificate_error(error):
            return DatabaseError(
                f"The TLS certificate of Neo4j at {address.uri} cannot be verified. Set "
                "SSL_CERT_FILE to its authority's certificate. If it is self-signed, write +ssc "
                "for +s in the address."
            )
        if address.store:
            return TransientError(
                f"The local Neo4j server does not answer. Its log is in {address.store}/logs. "
                "Run `mpgm db stop`, then the command again."
            )
        return (TransientError if has_answered else DatabaseError)(
            f"Cannot reach Neo4j at {address.uri}. Check that the server is running and that this "
            "is its Bolt address, or leave out --uri and NEO4J_URI to use the local server."
        )
    code = error.code or ""
    if "Memory" in code:
        cure = (
            "Run `mpgm db stop`, then the command again with a larger MPGM_HEAP, such as 8g."
            if address.store
            else "Raise the server's server.memory.heap.max_size."
        )
        return DatabaseError(f"Neo4j ran out of memory. {cure}")
    has_stopped = bool(address.store) and code.endswith(_STOPPED)
    if has_stopped or error.is_retryable() or code.endswith(_ENDED_BY_THE_SERVER):
        return TransientError(f"Neo4j broke off: {error.message}", needs_restart=has_stopped)
    return DatabaseError(f"Neo4j failed: {error.message}")


def _refusal(error: exceptions.ClientError, address: Address) -> DatabaseError:
    code = error.code or ""
    if code.endswith((".Unauthorized", ".AuthenticationRateLimit")):
        cure = (
            f"Restore the file {address.store}/password, which has been changed."
            if address.store
            else "Set NEO4J_PASSWORD to the right password, and check --username."
        )
        return DatabaseError(
            f"Neo4j at {address.uri} refused the password of user {address.username!r}. {cure}"
        )
    if code.endswith(".DatabaseNotFound"):
        return DatabaseError(
            f"Neo4j at {address.uri} has no database {address.database!r}. "
            "Correct --database or NEO4J_DATABASE, or leave it out for the default one."
        )
    if code.endswith(".AccessMode"):
        return DatabaseError("The query would change the database, and queries are read-only.")
    if code.endswith("TimedOutClientConfiguration"):
        return DatabaseError(
            "The query ran out of time. Give it more with --timeout, or 0 for no limit."
        )
    if "TransactionTimedOut" in code:
        return DatabaseError("Neo4j ended a transaction early. Raise its db.transaction.timeout.")
    is_final = code.startswith(("Neo.ClientError.Statement.", "Neo.ClientError.Schema."))
    return (RefusedError if is_final else DatabaseError)(f"Neo4j refused: {error.message}")
