"""One HTML file about an alignment, which needs no network."""

import base64
import gzip
import json
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.monitor import WithoutProgress
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY, MeasureOptions
from mpgm_graphdb.db import Alignment, Database
from mpgm_graphdb.insight.quality.chance import chance_specificity
from mpgm_graphdb.insight.study.study import Study
from mpgm_graphdb.measures import Measures, evaluate
from mpgm_graphdb.output.methods import methods
from mpgm_graphdb.output.report.explorer import Explorer, PageLimits

_BANDS, _BANDS_OF_COUNTERPARTS = (0.5, 0.9), (0.7, 0.9)


def report(
    database: Database, alignment: Alignment, options: MeasureOptions, monitor: Monitor
) -> str:
    """Return the page of an alignment.

    Neo4j computes the measures while Python prepares the rest.
    """
    with monitor.task("Evaluating, and making the report"), ThreadPoolExecutor(1) as pool:
        measuring = pool.submit(evaluate, database, alignment, options, WithoutProgress(monitor))
        return page(Study(database, alignment, options))(measuring.result())


def page(study: Study, limits: PageLimits | None = None) -> Callable[[Measures], str]:
    """Prepare all of the page but the measures, and return the function that fills those in."""
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(_asset),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"figure": _figure, "percent": _percent}
    environment.globals |= {"asset": _asset, "code": lambda name: Markup(_asset(name))}
    alignment, explorer = study.alignment, Explorer(study, limits or PageLimits())
    gene, _ = study.genes
    likely = study.probabilities.at_least(DEFAULT_MIN_PROBABILITY)
    ends = np.stack(likely.couples)
    likely = likely.only((gene[ends] == ends).all(axis=0))
    chance = chance_specificity(study) if study.annotations.stated.nnz else None
    tuples = study.members.drop_duplicates("tuple")
    fill = partial(
        environment.get_template("page.html").render,
        alignment=alignment,
        rating=study.catalog.rating,
        networks=explorer.networks(),
        methods=methods(study.catalog, study.families.clades, alignment, study.options),
        chance=chance,
        likely=len(likely.values),
        likely_shares=_shares(likely.values, _BANDS_OF_COUNTERPARTS),
        mean_probability=likely.values.sum() / max(1, len(likely.values)),
        families=len(study.families.families),
        tuple_shares=_shares(tuples["tuple_confidence"], _BANDS),
        data=_packed(explorer.data()),
        left_out=explorer.left_out,
    )
    return lambda measures: fill(
        measures=measures,
        coverages=[d for d, row in reversed(measures.coverage.items()) if row.tuples],
    )


def _asset(name: str) -> str:
    return (files(__name__) / name).read_text("utf-8")


def _packed(data: dict[str, Any]) -> str:
    text = json.dumps(data, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 4, mtime=0)).decode()


def _shares(chances: Any, bands: tuple[float, ...]) -> list[float]:
    """Return the share of the chances below the first band, and then that in each band."""
    counts = np.bincount(np.digitize(chances, bands), minlength=len(bands) + 1)
    return list(counts / max(1, counts.sum()))


def _percent(share: float) -> str:
    """Return a share as a percentage, which is 0% or 100% only if it is exactly so."""
    return f"{min(max(share, 0.01), 0.99) if 0 < share < 1 else share:.0%}"


def _figure(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:,.0f}" if isinstance(value, int) or value >= 1000 else f"{value:.3f}"
