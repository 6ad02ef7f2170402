"""What the load of a folder can get done before the local server answers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mpgm_graphdb import alignments, method, output
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.loaders import planning
from mpgm_graphdb.loaders.folders.scanning import Folder

if TYPE_CHECKING:
    from mpgm_graphdb.server.local import LocalServer

IMPORT_FROM_BYTES = 10 << 20
"""For less text than this, transactions are done before the importer has started."""


def head_start(
    server: LocalServer | None,
    folder: Folder,
    options: FolderOptions,
    graphs: alignments.inputs.Graphs | None,
    monitor: Monitor,
) -> planning.first_load.FirstLoad | None:
    """For a new store: read the files, rate their couples, and import all that if it is large.

    `graphs` is given if an alignment follows.
    """
    if not server or not server.is_new:
        return None
    if not (is_large := folder.text_bytes >= IMPORT_FROM_BYTES):
        server.begin_start(is_small=True)
    if not (first := planning.whole_folder.plan_first_load(folder, options, monitor)):
        return None
    if not options.drop_foreign:
        alignments.probabilities.add_to_first_load(first, monitor, graphs)
    if is_large and (tables := planning.import_tables.tables_of(first.writes)):
        first.is_written = server.fill(tables)
    if graphs:
        server.begin_start()
        method.steps.load_compiled_code()
        _ = output.report  # Its libraries take seconds to load.
    return first
