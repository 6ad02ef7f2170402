"""The one step that may write before a question: bring what is stored up to this release."""

from mpgm_graphdb.db import Catalog
from mpgm_graphdb.db.connection import Connection


def bring_up_to_date(connection: Connection, *alignments: str) -> None:
    """Compute anew what an earlier release or an earlier load has left outdated.

    That is the species, the probabilities and the families, and the confidence of the members of
    these `alignments`, where they exist. A store that is up to date is only read.
    """
    catalog = connection.read(Catalog.read)
    if catalog.is_outdated:
        from mpgm_graphdb.api.loading import infer_anew

        infer_anew(connection)
        catalog = connection.read(Catalog.read)
    for alignment in filter(None, map(catalog.alignments.get, alignments)):
        if alignment.assessed_by != catalog.rating_checksum:
            from mpgm_graphdb.alignments.confidence import reassess

            connection.write(reassess, alignment.name)
