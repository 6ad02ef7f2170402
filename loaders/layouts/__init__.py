"""How each source lays out its proteomes. To add one, write its module and list it here.

The first rule that fits a header counts, so the sources with the most telling headers come first.
"""

from mpgm_graphdb.loaders.layouts import (
    bakta,
    braker,
    ensembl,
    funannotate,
    gencode,
    maker,
    model_organisms,
    ncbi,
    orthofinder,
    phytozome,
    plain,
    prokka,
    transdecoder,
    uniprot,
)

LAYOUTS = (
    gencode.LAYOUT,
    ensembl.LAYOUT,
    uniprot.LAYOUT,
    ncbi.LAYOUT,
    transdecoder.LAYOUT,
    braker.LAYOUT,
    funannotate.LAYOUT,
    model_organisms.LAYOUT,
    maker.LAYOUT,
    phytozome.LAYOUT,
    prokka.LAYOUT,
    bakta.LAYOUT,
    orthofinder.LAYOUT,
    plain.LAYOUT,
)
