"""Export an alignment or the families, as text or into files."""

from functools import partial
from pathlib import Path

from mpgm_graphdb.api.questions import Questions
from mpgm_graphdb.api.upgrading import bring_up_to_date
from mpgm_graphdb.core import UsageError, write_together
from mpgm_graphdb.core.options.choices import ExportFormat
from mpgm_graphdb.db.connection import Connection
from mpgm_graphdb.output import exports


def export_families(connection: Connection, format: ExportFormat, out: Path | None) -> str:
    """Return the families as text, and write them to `out` if that is given."""
    bring_up_to_date(connection)
    texts = Questions(connection).ask(exports.of_families, format)
    if out is not None:
        exports.write_families(texts, out)
    return "".join(texts.values())


def export_alignment(
    connection: Connection,
    name: str,
    format: ExportFormat,
    out: Path | None,
    min_confidence: float,
    trim: bool,
) -> str:
    """Return an alignment as text if the format is one, and write it to `out` if that is given."""
    if out is None and not format.is_printable:
        raise UsageError(f"The format {format} cannot be printed. Give --out.")
    if min_confidence > 0 or format.has_probabilities:
        bring_up_to_date(connection, name)
    question = partial(exports.contents, format=format, least=min_confidence, trim=trim)
    contents = Questions(connection).about(name, question)
    if out is not None:
        write_together(dict(zip(format.files(out), contents, strict=True)))
    return str(contents[0]) if format.is_printable else ""
