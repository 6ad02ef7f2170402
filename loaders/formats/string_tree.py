"""STRING's `species.tree`, which is the whole NCBI Taxonomy with STRING's species marked."""

from collections.abc import Iterator

from mpgm_graphdb.loaders.tables import GivenText, Term


def recognises(given: GivenText) -> bool:
    return "parent_taxon_id" in given.file.head[0]


def read(given: GivenText) -> Iterator[Term]:
    """Yield the marked species and the clades that they lie in, which is one taxon in a hundred."""
    parents, wanted = {}, []
    for line, cells in given.table(lambda cells: bool(cells) and cells[0].isdigit()).rows():
        if len(cells) < 4 or not (cells[0] + cells[1]).isdigit():
            raise given.error("expected a taxon, its parent, a name, and t or f", line)
        parents[cells[0]] = cells[1]
        wanted += [cells[0]] * (cells[3].lower() in ("t", "true"))
    for taxon in wanted:
        if parent := parents.pop(taxon, None):
            yield Term(None, f"NCBITaxon:{taxon}", is_a=[f"NCBITaxon:{parent}"])
            wanted.append(parent)
