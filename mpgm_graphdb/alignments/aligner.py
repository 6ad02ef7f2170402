"""Make alignments from the graph in Neo4j, and store them there."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from typing import Any

from mpgm_graphdb.alignments.cypher_engine import CypherEngine
from mpgm_graphdb.alignments.storing import record_of, writes_of
from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.core import Monitor, __version__, examples
from mpgm_graphdb.core.options.alignment import AlignRequest, Engine, Setting
from mpgm_graphdb.core.options.cluster import SparkOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, Turn, commit, exclusive
from mpgm_graphdb.db.graphs import KeyedGraph, read_graph
from mpgm_graphdb.loaders.formats.tuple_files import read_tuples
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.method import steps
from mpgm_graphdb.method.given_seeds import given_seeds
from mpgm_graphdb.method.memory_engine import MemoryEngine
from mpgm_graphdb.method.provenance import Members


def align(
    database: Database, settings: Sequence[Setting], monitor: Monitor, *, replace: bool
) -> list[Alignment]:
    """Store an alignment for each setting of one request."""
    seeds = seed_file(settings[0].request)
    Catalog.read(database).chosen_networks(settings[0].request.networks)  # Fail without waiting.
    with exclusive(database, monitor) as turn:
        for setting in [] if replace else settings:
            Catalog.read(database).require_free(setting.name)
        return make_alignments(turn, settings, seeds, "align")


def seed_file(request: AlignRequest) -> InputFile | None:
    return None if request.seeds is None else InputFile(request.seeds)


def is_up_to_date(setting: Setting, seeds: InputFile | None, catalog: Catalog) -> bool:
    """Tell whether the stored alignment of this name would come out the same again."""
    old = catalog.alignments.get(setting.name)
    if not old or old.stale or {*old.networks} != {*(setting.request.networks or catalog.networks)}:
        return False
    return _recipe(setting, seeds, catalog).items() <= vars(old).items()


def make_alignments(
    turn: Turn,
    settings: Sequence[Setting],
    seeds: InputFile | None,
    command: str,
    at_hand: KeyedGraph | None = None,
) -> list[Alignment]:
    """Make and store an alignment for each setting, in place of any other of its name.

    `at_hand` spares reading the networks, if it holds just those that are to be aligned.
    """
    if not settings:
        return []
    catalog = Catalog.read(turn.database)
    names = catalog.chosen_networks(settings[0].request.networks)
    catalog.require_finished_loads(names)
    if at_hand and at_hand.graph.proteins.networks == sorted(names):
        networks = at_hand
    else:
        networks = _read_and_compile(turn, catalog, names)
    settings = [s.for_input(has_scores=catalog.has_scores(names)) for s in settings]
    made = [
        (record_of(s.name, members, catalog, seeds, _recipe(s, seeds, catalog), command), members)
        for s, members in zip(settings, _make(turn, networks, settings, seeds, names), strict=True)
    ]
    writes = writes_of(made, catalog, networks.graph.proteins, networks.keys)
    commit(turn, f"Writing {examples(setting.name for setting in settings)}", writes)
    return [record for record, _ in made]


def _recipe(setting: Setting, seeds: InputFile | None, catalog: Catalog) -> dict[str, Any]:
    """Return all that decides the tuples, apart from the loaded data."""
    request, networks = setting.request, catalog.chosen_networks(setting.request.networks)
    refinement = setting.for_input(has_scores=catalog.has_scores(networks)).refinement
    return {
        "networks": sorted(networks),
        "min_score": float(setting.min_score),
        "min_marks": int(setting.min_marks),
        "max_degree": request.max_degree,
        "seeds_only": bool(request.seeds_only),
        "engine": str(request.engine or Engine.CYPHER),
        "program_version": __version__,
        "seeds_checksum": seeds.checksum if seeds else None,
        "seeds_columns": networks if seeds else None,
        "refine": None,
        "refined_from": None,
        "rating": catalog.rating and catalog.rating.checksum,
    } | (refinement.suited_to(catalog.noise(networks)).properties() if refinement else {})


def _read_and_compile(turn: Turn, catalog: Catalog, networks: list[str]) -> KeyedGraph:
    """Read the networks while numba loads its code, since the two take equally long."""
    description = "Reading the networks (the first run also compiles)"
    with turn.monitor.task(description), ThreadPoolExecutor(1) as pool:
        reading = pool.submit(read_graph, turn.database, catalog, networks)
        steps.load_compiled_code()
        return reading.result()


def _make(
    turn: Turn,
    networks: KeyedGraph,
    settings: Sequence[Setting],
    file: InputFile | None,
    columns: list[str],
) -> Iterator[Members]:
    """Yield the alignment of each setting. An impossible setting shows before the first is made."""
    graph, monitor, given = networks.graph, turn.monitor, None
    if file:
        known = {
            (network, name)
            for network, numbers in graph.proteins.numbers.items()
            for name in numbers
        }
        given = given_seeds(file.name, read_tuples(file, columns, known), graph.proteins, monitor)
    seeds = {
        score: steps.find_seeds(graph, setting, monitor) if given is None else given
        for score, setting in {setting.min_score: setting for setting in settings}.items()
    }
    with ExitStack() as stack:
        grow = _grower(turn, networks, settings[0].request, stack)
        for setting in settings:
            members = grow(seeds[setting.min_score], setting.min_marks)
            yield steps.finish(graph, members, setting.refinement, monitor, given)


def _grower(
    turn: Turn, networks: KeyedGraph, request: AlignRequest, stack: ExitStack
) -> Callable[[Ints, int], Members]:
    """Return the engine's function from seeds and `min_marks` to tuples.

    `stack` closes its needs.
    """
    (graph, keys), monitor = networks, turn.monitor
    if request.seeds_only:
        return partial(steps.grow, graph, engine=None, monitor=monitor)
    if request.engine == Engine.SPARK:
        from mpgm_graphdb.spark import spark_engine, workspace

        work = stack.enter_context(workspace.workspace(request.spark or SparkOptions()))
        limit = request.max_degree
        return partial(spark_engine.grow, work, graph, max_degree=limit, monitor=monitor)
    limit = steps.degree_limit(graph, request.max_degree)
    if request.engine == Engine.MEMORY:
        return partial(steps.grow, graph, engine=MemoryEngine(graph, limit), monitor=monitor)

    def in_cypher(seeds: Ints, min_marks: int) -> Members:
        engine = CypherEngine(turn.database, graph, keys, limit)
        return steps.grow(graph, seeds, min_marks, engine, monitor)

    return in_cypher
