"""Neo4j: the driver, turns and commits, the catalogue and the schema."""

from mpgm_graphdb.db.catalog import Alignment, Catalog, Source, Status, require_networks
from mpgm_graphdb.db.changes.commit import commit
from mpgm_graphdb.db.changes.consistent_reads import consistently
from mpgm_graphdb.db.changes.turns import Turn, exclusive
from mpgm_graphdb.db.changes.writes import Change, Nodes, Relationships, Write
from mpgm_graphdb.db.driver import Database, Row, Transaction
from mpgm_graphdb.db.organisms import Organisms
