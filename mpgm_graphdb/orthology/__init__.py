"""The science of descent: orthologs, families, and their history.

`inference.infer_orthology` is the one way in. It takes arrays and returns a frozen result, and
knows neither the user's files nor the database.
"""

import hashlib
from functools import cache
from importlib.resources import files

_REVISION = 3
"""Raise it when the code gives other probabilities with the same model."""


@cache
def model_checksum() -> str:
    """Identify the model. Probabilities that were stored with another one are computed anew."""
    model = files(__package__).joinpath("probability/model.json").read_bytes()
    return hashlib.sha256(model + bytes([_REVISION])).hexdigest()[:16]
