"""The methods of a paper: what was done, with which inputs and programs, and what to cite."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from textwrap import fill
from typing import NamedTuple

from mpgm_graphdb.core import InputError, __version__, delimited
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY, MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Source
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.loaders.folders.fetched import recorded_release
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.orthology.history.trees import Basis
from mpgm_graphdb.orthology.search.limits import MAX_HITS, MIN_BITS, MIN_BITS_OF_THE_BEST

_WIDTH = 100
_GO_RELEASE = re.compile(
    r'^(?:data-version|!date-generated|!Generated): *(\S+)|"version" *: *"[^"]*?(releases/[0-9-]+)',
    re.MULTILINE,
)
_STRING_RELEASE = re.compile(r"\.protein\..*\.v([0-9]+\.[0-9]+[a-z]?)\.")
_OF_GO = ("ontology", "annotations", "constraints")
_BASES = {
    Basis.GIVEN: "taken from a given tree",
    Basis.TAXONOMY: "taken from the NCBI Taxonomy",
    Basis.INFERRED: "inferred from the genes",
    Basis.DUPLICATIONS: "placed by shared gene duplications",
    Basis.DISTANCES: "placed where the rates of change are most equal",
    Basis.UNRESOLVED: "unresolved",
}
_MPGM = (
    "Kazemi E, Grossglauser M (2020). MPGM: scalable and accurate multiple network alignment. "
    "IEEE/ACM Transactions on Computational Biology and Bioinformatics 17:2040–2052."
)
_CITATIONS = {
    "DIAMOND": "Buchfink B, Reuter K, Drost HG (2021). Sensitive protein alignments at "
    "tree-of-life scale using DIAMOND. Nature Methods 18:366–368.",
    "BLAST+": "Camacho C and others (2009). BLAST+: architecture and applications. BMC "
    "Bioinformatics 10:421.",
    "obo": "Ashburner M and others (2000). Gene Ontology: tool for the unification of biology. "
    "Nature Genetics 25:25–29.",
    "string": "Szklarczyk D and others (2023). The STRING database in 2023. Nucleic Acids "
    "Research 51:D638–D646.",
    "biogrid": "Oughtred R and others (2021). The BioGRID database. Protein Science 30:187–200.",
}


INPUT_COLUMNS = ["file", "kind", "species", "format", "release", "options", "sha256"]


class Methods(NamedTuple):
    """The parts of a methods section."""

    paragraph: str
    parameters: list[tuple[str, object]]
    inputs: list[list[str | None]]
    """A row of `INPUT_COLUMNS` for each file."""
    citations: list[str]

    def __str__(self) -> str:
        """Return the text of `NAME.methods.txt`."""
        parts = {
            "Methods": fill(self.paragraph, _WIDTH) + "\n",
            "Parameters": delimited(self.parameters),
            "Inputs": delimited([INPUT_COLUMNS, *self.inputs]),
            "To cite": "".join(
                fill(text, _WIDTH, subsequent_indent="  ") + "\n" for text in self.citations
            ),
        }
        return "\n".join(f"{title}\n\n{text}" for title, text in parts.items())


def methods(
    catalog: Catalog, clades: Clades, alignment: Alignment, options: MeasureOptions
) -> Methods:
    """Describe all that is loaded, and how this alignment was made and measured."""
    sentences = [*_data(catalog, clades), *_search(catalog), *_orthology(catalog, clades)]
    sentences += [
        _alignment(alignment),
        *(_measures(options) if catalog.has("annotations") else []),
    ]
    formats = set(map(_format, catalog.sources))
    cited = [
        text for start, text in _CITATIONS.items() if any(f.startswith(start) for f in formats)
    ]
    return Methods(
        " ".join(sentences),
        _parameters(alignment),
        [row for source in catalog.sources if not source.computed for row in _rows(source)],
        [f"mpgm-graphdb, version {__version__}.", _MPGM, *cited],
    )


def _data(catalog: Catalog, clades: Clades) -> Iterator[str]:
    species = [
        f"{clades.organisms.title(name)} with {network.proteins:,} proteins"
        + f" and {network.interactions:,} interactions" * bool(network.interactions)
        for name, network in sorted(catalog.networks.items())
    ]
    yield f"We compared {len(species)} species with mpgm-graphdb {__version__}."
    yield f"They were {'; '.join(species)}."
    of_string = (source for source in catalog.sources if _format(source) == "string")
    if releases := sorted({_release(source) or "of an unknown release" for source in of_string}):
        yield f"Interactions came from STRING {' and '.join(releases)}."
    for source in (source for source in catalog.sources if source.kind == "ontology"):
        release = (_release(source) or "").removeprefix("releases/")
        yield f"The Gene Ontology was {f'that of {release}' if release else 'of no stated date'}."


def _search(catalog: Catalog) -> Iterator[str]:
    scores = [source for source in catalog.sources if source.kind == "scores"]
    if given := [source for source in scores if not source.computed]:
        yield f"Bit scores were read from {len(given)} {'file' if len(given) == 1 else 'files'}."
    for program in sorted({_format(source) for source in scores if source.computed}):
        pairs = sum(source.computed and _format(source) == program for source in scores)
        modes = ", in its default and very sensitive modes" * program.startswith("DIAMOND")
        yield (
            f"The sequences of {pairs} {'pair' if pairs == 1 else 'pairs'} of species were "
            f"compared with {program}{modes}. Hits were kept from {MIN_BITS:g} bits, or from "
            f"{MIN_BITS_OF_THE_BEST:g} for reciprocal best hits, and at most {MAX_HITS} of a query."
        )


def _orthology(catalog: Catalog, clades: Clades) -> Iterator[str]:
    if catalog.rating:
        yield (
            "Pairs of proteins counted as orthologs from a probability of "
            f"{DEFAULT_MIN_PROBABILITY}, by the program's fitted model. Gene families were built "
            "from those along the species tree."
        )
        yield _tree(clades)


def _tree(clades: Clades) -> str:
    tree = clades.tree
    bases = Counter(basis for clade, basis in tree.bases.items() if clade != tree.root)
    counts = [
        f"{count} {'clade' if count == 1 else 'clades'} {_BASES[basis]}"
        for basis, count in bases.items()
    ]
    below = f" Below that, it had {' and '.join(counts)}." * bool(counts)
    return f"The tree's root was {_BASES[tree.bases.get(tree.root, Basis.UNRESOLVED)]}.{below}"


def _alignment(alignment: Alignment) -> str:
    if alignment.engine == "imported":
        return f"An alignment of {alignment.tuples:,} tuples came from a file ({alignment.recipe})."
    seed = f", random seed {alignment.random_seed or 0}" * bool(alignment.refine)
    hubs = f", max degree {alignment.max_degree}" * bool(alignment.max_degree)
    return (
        f"The species {', '.join(alignment.networks)} were aligned by MPGM, which gave "
        f"{alignment.tuples:,} tuples ({alignment.recipe}{hubs}{seed})."
    )


def _parameters(alignment: Alignment) -> list[tuple[str, object]]:
    """Return the options of `mpgm align` that made the alignment, with their values."""
    names = (
        "min_score",
        "min_marks",
        "max_degree",
        "seeds_only",
        "refine",
        "weights",
        "random_seed",
    )
    values = {name.replace("_", "-"): getattr(alignment, name) for name in names}
    return [(name, value) for name, value in values.items() if value is not None]


def _measures(options: MeasureOptions) -> Iterator[str]:
    codes = (
        f"the evidence codes {', '.join(options.evidence)}" if options.evidence else "any evidence"
    )
    yield f"Its functional measures used GO terms of level {options.level} with {codes}."


def _rows(source: Source) -> Iterator[list[str | None]]:
    species = ", ".join(source.networks)
    options = "; ".join(f"{name} {value}" for name, value in json.loads(source.options).items())
    name = Path(source.path).name or "(a table in memory)"
    yield [name, source.kind, species, _format(source), _release(source), options, source.checksum]
    companions = zip(source.companion_paths or [], source.companion_checksums or [], strict=True)
    for path, checksum in companions:
        yield [Path(path).name, f"read with {name}", species, None, None, None, checksum]


def _format(source: Source) -> str:
    return str(json.loads(source.report)["format"])


def _release(source: Source) -> str | None:
    """Return what `fetch` has recorded of the file, or what its own name or header says."""
    path = Path(source.path)
    if recorded := recorded_release(path, source.checksum):
        return recorded
    found = _STRING_RELEASE.search(path.name)
    if source.kind in _OF_GO and path.is_file():
        with suppress(InputError):
            file = InputFile(path)
            found = _GO_RELEASE.search(file.start) if file.checksum == source.checksum else None
    return found[found.lastindex or 0] if found else None
