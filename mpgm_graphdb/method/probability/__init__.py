"""The chance that a couple is a pair of orthologs, from the scores and the networks alone.

`rating` takes two rounds: the first judges each couple by `score_evidence`, and the second by
`context_evidence`, which is what the first round says of all couples around it. `fitted` holds the
functions from evidence to probability. `trust` tells how far the scores behave as those of real
sequences do, and `remote` rates couples that no search tells from chance.
"""

import hashlib
from importlib.resources import files

_REVISION = 1
"""Raise it when the code gives other probabilities with the same model."""


def model_file() -> bytes:
    return files(__package__).joinpath("model.json").read_bytes()


def model_checksum() -> str:
    """Probabilities that were stored with another one are computed anew."""
    return hashlib.sha256(model_file() + bytes([_REVISION])).hexdigest()[:16]
