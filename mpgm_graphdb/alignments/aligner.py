"""Make alignments from the graph in Neo4j, and store them there."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from typing import Any

from mpgm_graphdb import alignments, loaders, method, spark
from mpgm_graphdb.alignments.inputs import Graphs, Keys
from mpgm_graphdb.alignments.storing import record_of, writes_of
from mpgm_graphdb.core import Monitor, __version__, examples
from mpgm_graphdb.core.options.alignment import AlignOptions, Engine
from mpgm_graphdb.core.options.cluster import SparkOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, commit, exclusive
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.method.graph import Graph, Ints
from mpgm_graphdb.method.probability.rating import rating_of
from mpgm_graphdb.method.provenance import Members


def align(
    database: Database,
    settings: Sequence[AlignOptions],
    monitor: Monitor,
    *,
    replace: bool = False,
    reuse: bool = False,
    graphs: Graphs | None = None,
) -> list[Alignment]:
    """Store an alignment for each setting. These differ only in name, `min_score` and `min_marks`.

    With `reuse`, a stored alignment is kept if it would come out the same.
    """
    common = settings[0]
    seed_file = InputFile(common.seeds) if common.seeds is not None else None
    Catalog.read(database).chosen_networks(common.networks)  # Fail without waiting.
    with exclusive(database, monitor) as turn:
        catalog = Catalog.read(database)
        networks = catalog.chosen_networks(common.networks)
        catalog.require_whole(networks)

        def describe(options: AlignOptions, noise: float) -> dict[str, Any]:
            """All that decides the tuples, apart from the loaded data."""
            return {
                "networks": sorted(networks),
                "min_score": float(options.min_score),
                "min_marks": int(options.min_marks),
                "max_degree": options.max_degree,
                "seeds_only": options.seeds_only,
                "engine": str(options.engine),
                "program_version": __version__,
                "seeds_checksum": seed_file.checksum if seed_file else None,
                "seeds_columns": networks if seed_file else None,
                "refine": None,
                "refined_from": None,
                "rating": catalog.rating and catalog.rating.checksum,
            } | (options.refinement.suited_to(noise).properties() if options.refinement else {})

        done: dict[str, Alignment] = {}
        for options in settings:
            old = catalog.alignments.get(options.name)
            recipe = describe(options, catalog.rating.noise if catalog.rating else 1)
            if old and reuse and not old.stale and recipe.items() <= vars(old).items():
                monitor.note(f"The alignment {old.name!r} is up to date.")
                done[old.name] = old
            elif not replace:
                catalog.require_free(options.name)

        if pending := [options for options in settings if options.name not in done]:
            graph, keys = _read_and_compile(
                database, catalog, networks, graphs or Graphs(), monitor
            )
            made = _make(database, graph, keys, pending, seed_file, networks, monitor)
            results = []
            for options, members in zip(pending, made, strict=True):
                recipe = describe(options, rating_of(graph).noise)
                record = record_of(options.name, members, catalog, seed_file, recipe)
                results.append((record, members))
                done[options.name] = record
            writes = writes_of(results, catalog, graph.proteins, keys)
            commit(turn, f"Writing {examples(options.name for options in pending)}", writes)
    return [done[options.name] for options in settings]


def _read_and_compile(
    database: Database, catalog: Catalog, networks: list[str], graphs: Graphs, monitor: Monitor
) -> tuple[Graph, Keys]:
    """numba takes as long to load as Neo4j to answer, so the two happen at once."""
    description = "Reading the networks (the first run also compiles)"
    with monitor.task(description), ThreadPoolExecutor(1) as pool:
        reading = pool.submit(graphs.read, database, catalog, networks)
        method.steps.load_compiled_code()
        return reading.result()


def _make(
    database: Database,
    graph: Graph,
    keys: Keys,
    settings: Sequence[AlignOptions],
    seed_file: InputFile | None,
    columns: list[str],
    monitor: Monitor,
) -> Iterator[Members]:
    """The alignment of each setting. If any setting is impossible, that shows before the first."""
    common = settings[0]
    given = None
    if seed_file:
        known = {(network, name) for network, own in graph.proteins.numbers.items() for name in own}
        rows = loaders.read_tuples(seed_file, columns, known)
        given = method.given_seeds.given_seeds(seed_file.name, rows, graph.proteins, monitor)
    seeds = {
        score: method.steps.find_seeds(graph, score, monitor) if given is None else given
        for score in dict.fromkeys(options.min_score for options in settings)
    }
    with ExitStack() as stack:
        grow = _grower(database, graph, keys, common, stack, monitor)
        for options in settings:
            members = grow(seeds[options.min_score], options.min_marks)
            yield method.steps.finish(graph, members, options.refinement, monitor)


def _grower(
    database: Database,
    graph: Graph,
    keys: Keys,
    options: AlignOptions,
    stack: ExitStack,
    monitor: Monitor,
) -> Callable[[Ints, int], Members]:
    """What makes an alignment of seeds and `min_marks`. `stack` closes what that needs."""
    if options.seeds_only:
        return partial(method.steps.grow, graph, engine=None, monitor=monitor)
    if options.engine == Engine.SPARK:
        work = stack.enter_context(spark.workspace.workspace(options.spark or SparkOptions()))
        grow = spark.spark_engine.grow
        return partial(grow, work, graph, max_degree=options.max_degree, monitor=monitor)
    limit = method.steps.degree_limit(graph, options.max_degree)
    if options.engine == Engine.MEMORY:
        engine = method.memory_engine.MemoryEngine(graph, limit)
        return partial(method.steps.grow, graph, engine=engine, monitor=monitor)

    def in_cypher(seeds: Ints, min_marks: int) -> Members:
        counter = alignments.cypher_engine.CypherEngine(database, graph, keys, limit)
        return method.steps.grow(graph, seeds, min_marks, counter, monitor)

    return in_cypher
