"""GO's taxon constraints, and the taxonomy that they refer to. Such a file defines no term."""

from collections.abc import Iterator

from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Term


def read(job: Job) -> Contents:
    rules: list[str] = []
    for term in job.rows():
        if term_rules := [*_constraints(term), *taxonomy(term)]:
            job.account.kept += 1
            rules += term_rules
        else:
            job.account.leave_out("a term that says nothing of taxa", term.line)
    if not rules:
        raise job.error("the file has no taxon constraint and no taxonomy")
    return Contents({"rules": len(rules)}, rules=rules)


def taxonomy(term: Term) -> Iterator[str]:
    if term.id.startswith("NCBITaxon"):
        yield from (f"{term.id} is_a {clade}" for clade in term.is_a)
        yield from (f"{member} is_a {term.id}" for member in term.union_of)


def _constraints(term: Term) -> Iterator[str]:
    if term.id.startswith("GO:"):
        yield from (f"{term.id} only_in {taxon}" for taxon in term.only_in)
        yield from (f"{term.id} never_in {taxon}" for taxon in term.never_in)
