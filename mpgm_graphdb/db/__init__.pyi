from . import columns
from .catalog import (
    Alignment as Alignment,
    Catalog as Catalog,
    Source as Source,
    Status as Status,
    require_networks as require_networks,
)
from .changes.commit import commit as commit
from .changes.turns import exclusive as exclusive
from .changes.whole_reads import consistently as consistently
from .changes.writes import Write as Write
from .columns import read_table as read_table
from .driver import (
    Database as Database,
    Row as Row,
    Transaction as Transaction,
    free_parameters as free_parameters,
)
from .organisms import Organisms as Organisms
