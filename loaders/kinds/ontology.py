"""The Gene Ontology: its live terms, their links, and what the measures derive from those."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

import pandas as pd

from mpgm_graphdb.core import examples
from mpgm_graphdb.loaders.joining.contents import Contents, Ontology
from mpgm_graphdb.loaders.kinds.constraints import taxonomy
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables import Term
from mpgm_graphdb.loaders.tables.checks import check_ids

Parents = dict[str, list[str]]


def read(job: Job) -> Contents:
    live, obsolete, rules = _read(job)
    meanings = _meanings(live, obsolete)
    links = {relation: _parents(live, relation, meanings, job) for relation in ("is_a", "part_of")}
    both = {term: links["is_a"][term] + links["part_of"][term] for term in live}

    former: dict[str, list[str]] = {term: [] for term in live}
    for other_id, term in meanings.items():
        if term and term != other_id:
            former[term].append(other_id)
    terms = pd.DataFrame(
        {
            "id": list(live),
            "key": range(len(live)),
            "name": [term.name for term in live.values()],
            "aspect": [term.aspect for term in live.values()],
            "former_ids": pd.Series([ids or None for ids in former.values()], dtype=object),
        }
    )
    terms = terms.join(_derive(live, links["is_a"], job))
    terms = terms.join(_derive(live, both, job).add_prefix("part_of_"))

    for name in ("only_in", "never_in"):
        limits = (getattr(t, name) if t.only_in or t.never_in else None for t in live.values())
        terms[name] = pd.Series(limits, dtype=object)

    tables = {
        relation: pd.DataFrame(
            [(child, parent) for child in parents for parent in parents[child]],
            columns=["left", "right"],
        )
        for relation, parents in links.items()
    }
    return Contents(
        {"terms": len(live), **{relation: len(table) for relation, table in tables.items()}},
        links={relation.upper(): table for relation, table in tables.items()},
        ontology=Ontology(terms, meanings),
        rules=rules,
    )


def _read(job: Job) -> tuple[dict[str, Term], list[Term], list[str]]:
    """Return the live terms in the order of their ids, the obsolete ones, and any taxonomy."""
    live: dict[str, Term] = {}
    obsolete: list[Term] = []
    rules: list[str] = []
    for term in job.rows():
        if not term.id.startswith("GO:"):
            job.account.leave_out("a term of another ontology", term.line)
            rules += taxonomy(term)
        elif term.obsolete:
            job.account.leave_out("an obsolete term", term.line)
            obsolete.append(term)
        elif live.setdefault(term.id, term) is not term:
            raise job.error(f"the term {term.id} is defined a second time", term.line)
    if not live:
        raise job.error("the file defines no live GO term")
    terms = list(live.values())
    check_ids(list(live), job.file.name, lambda place: terms[place].line)
    job.account.kept = len(live)
    return dict(sorted(live.items())), obsolete, rules


def _meanings(live: dict[str, Term], obsolete: Iterable[Term]) -> dict[str, str | None]:
    """Return the live term that each id counts as, or None for an obsolete one."""
    current = {alt_id: term.id for term in live.values() for alt_id in term.alt_ids}
    current |= {term: term for term in live}
    meanings: dict[str, str | None] = {}
    for term in obsolete:
        heir = current.get(term.replaced_by[0]) if len(set(term.replaced_by)) == 1 else None
        meanings.update(dict.fromkeys([term.id, *term.alt_ids], heir))
    return meanings | current


def _parents(
    live: dict[str, Term], relation: str, meanings: dict[str, str | None], job: Job
) -> Parents:
    named = {term.id: getattr(term, relation) for term in live.values()}
    if unknown := sorted({p for parents in named.values() for p in parents if not meanings.get(p)}):
        job.account.warn(
            f"{len(unknown):,} {relation} parents are not among the file's live terms, so the "
            f"links to them are left out: {examples(unknown)}."
        )
    return {
        term: sorted({meaning for parent in parents if (meaning := meanings.get(parent))})
        for term, parents in named.items()
    }


def _derive(live: dict[str, Term], parents: Parents, job: Job) -> pd.DataFrame:
    """Return each term's level, root and implied terms, with terms given by their keys."""
    try:
        order = list(TopologicalSorter(parents).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise job.error(
            f"the terms form a cycle: {' → '.join(cycle)}", live[cycle[0]].line
        ) from None
    key = {term: position for position, term in enumerate(live)}
    level: dict[str, int] = {}
    root: dict[str, str] = {}
    implies: dict[str, set[int]] = {}
    for term in order:
        above, aspect = parents[term], live[term].aspect
        level[term] = 1 + min((level[parent] for parent in above), default=0)
        # part_of can lead into another aspect, but a term's root is that of its own.
        roots = ((live[root[p]].aspect != aspect, level[p], root[p]) for p in above)
        root[term] = min(roots, default=(False, 0, term))[2]
        implies[term] = {key[term]}.union(*(implies[parent] for parent in above))
    return pd.DataFrame(
        {
            "level": [level[term] for term in live],
            "root": [key[root[term]] for term in live],
            "implies": [sorted(implies[term]) for term in live],
        }
    )
