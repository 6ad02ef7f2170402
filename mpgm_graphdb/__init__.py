"""Compare species' orthologs, gene families and protein networks in Neo4j. Start from `MPGM`.

`__init__.pyi` lists the names. Each is loaded on first use, so that `mpgm --help` needs none.
"""

from pkgutil import extend_path

import lazy_loader

# In a checkout, this folder hides the installed package but lacks `loaders` and `cypher`.
__path__ = extend_path(__path__, __name__)
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
