"""Errors, options, names and progress: what every layer uses, and which uses none."""

from mpgm_graphdb.core.account import LoadReport
from mpgm_graphdb.core.errors import (
    AlignmentError,
    DatabaseError,
    DownloadError,
    InputError,
    MpgmError,
    NotFoundError,
    RefusedError,
    ServerError,
    TransientError,
    UsageError,
    is_certificate_error,
)
from mpgm_graphdb.core.files import (
    Address,
    atomic_file,
    atomic_folder,
    cache_folder,
    disk_full,
    store_folder,
    write_atomically,
    write_together,
)
from mpgm_graphdb.core.ids import (
    curie,
    fold_isoform,
    is_accession,
    is_other_molecule,
    looks_spoiled,
    spellings,
    uniprot_accession,
    unversioned,
)
from mpgm_graphdb.core.monitor import Advance, Monitor
from mpgm_graphdb.core.names import check_name, examples, listed, shown, split_names
from mpgm_graphdb.core.protein import MEMBER_TYPES, Protein
from mpgm_graphdb.core.species import (
    Species,
    find_species,
    main_taxon,
    same_species,
    species_name,
    taxon_of,
)
from mpgm_graphdb.core.spreadsheet import as_json, delimited, frame_records, frame_rows, unguard
from mpgm_graphdb.core.version import __version__
