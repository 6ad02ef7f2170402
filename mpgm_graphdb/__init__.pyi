from .api.facade import MPGM as MPGM
from .api.frames import align_frames as align_frames
from .api.run import RunResult as RunResult
from .api.similarity import compute_scores as compute_scores, write_scores as write_scores
from .core.account import LoadReport as LoadReport
from .core.errors import (
    AlignmentError as AlignmentError,
    DatabaseError as DatabaseError,
    DownloadError as DownloadError,
    InputError as InputError,
    MpgmError as MpgmError,
    NotFoundError as NotFoundError,
    ServerError as ServerError,
    TransientError as TransientError,
    UsageError as UsageError,
)
from .core.monitor import Monitor as Monitor
from .core.options import RunOptions as RunOptions
from .core.options.alignment import AlignRequest as AlignRequest
from .core.options.cluster import SparkOptions as SparkOptions
from .core.options.measurement import MeasureOptions as MeasureOptions
from .core.options.reading import FolderOptions as FolderOptions, ReadOptions as ReadOptions
from .core.protein import Protein as Protein
from .core.version import __version__ as __version__
from .db.catalog import Alignment as Alignment, Status as Status
from .fetching.publishers import FetchedFile as FetchedFile, fetch as fetch
from .insight.families.history import GeneHistory as GeneHistory, SpeciesHistory as SpeciesHistory
from .insight.networks.complexes import Complex as Complex
from .insight.networks.modules import Module as Module
from .insight.orthologs.profile import Profile as Profile
from .insight.quality.analysis import Analysis as Analysis
from .insight.quality.comparison import Comparison as Comparison
from .insight.queries import (
    QueryResult as QueryResult,
    query_parameters as query_parameters,
    read_query as read_query,
    ready_queries as ready_queries,
)
from .insight.screen.screening import Screen as Screen
from .linking.knowledge_graph import LinkReport as LinkReport
from .measures.records import Measures as Measures
from .output.exports.gaf import as_gaf as as_gaf
from .output.plots import save_plot as save_plot
from .server.local import LocalServer as LocalServer
from .simulation.generating import simulate as simulate
from .simulation.model import SamplingModel as SamplingModel
from .simulation.transition import transition as transition
from .spark.standalone import percolate_files as percolate_files
