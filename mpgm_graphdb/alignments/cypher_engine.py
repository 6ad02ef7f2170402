"""The engine `cypher`: Neo4j counts the marks, asked ahead so that most steps need no trip."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, product

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.db import Database, Row
from mpgm_graphdb.db.graphs import Keys
from mpgm_graphdb.method import ahead
from mpgm_graphdb.method.percolation import network_bits
from mpgm_graphdb.method.queue import Queue, add
from mpgm_graphdb.method.tuples import Tuples

_COUPLES_AHEAD = 1600
_MARKS_AHEAD = 200_000
"""Guessing stops once the guesses could give so many marks, as a wrong one about hubs is costly."""
_MARKS_AT_ONCE = 1_000_000
"""One query may have to hold so many marks in the server's memory."""
_SHARES = 2
_MARKS_TO_SHARE = 20_000
_BITS = 63
"""A number in Cypher has so many bits, apart from its sign."""


class CypherEngine:
    """The engine that lets Neo4j count the marks. Hubs above `max_degree` give none.

    A closed couple stays closed. So an answer that was fetched early holds all the marks that count
    when its turn comes, and some more that the queue drops. The order of the steps stays exact.
    """

    def __init__(self, database: Database, graph: Graph, keys: Keys, max_degree: int) -> None:
        self._database = database
        self._keys = keys
        self._network = graph.proteins.network
        self._networks = len(graph.proteins.networks)
        self._by_key = np.pad(keys.protein, (0, -len(keys.protein) % _BITS)).reshape(-1, _BITS)
        self._ahead = ahead.nothing_ahead(graph.neighbours, network_bits(graph, max_degree))

    def give_marks(self, queue: Queue, tuples: Tuples, couples: Ints) -> Queue:
        """Add to the queue the marks that these aligned couples give."""
        giving = couples[ahead.most_marks(self._ahead, tuples, couples) > 0]
        for row in self._ask("align/marks", tuples, giving):
            left, right = self._decode(row["couples"])
            queue = add(queue, tuples, left, right, np.full(len(left), row["marks"]))
        return queue

    def take_steps(self, queue: Queue, tuples: Tuples, steps: Ints) -> tuple[Queue, int]:
        """Fill `steps` with the next aligned couples, after fetching their marks if need be."""
        queue, count = ahead.take_steps(queue, tuples, steps, self._ahead)
        if count:
            return queue, count
        wanted = ahead.guesses(queue, tuples, self._ahead, _COUPLES_AHEAD, _MARKS_AHEAD)
        if len(wanted):
            lists: list[list[int]] = [[] for _ in range(len(wanted))]
            for row in self._ask("align/marked", tuples, wanted):
                for place, codes in row["answers"]:
                    lists[place] += codes
            marked = np.stack(self._decode(list(chain(*lists))), axis=1)
            sizes = np.array(list(map(len, lists)))
            self._ahead = ahead.with_answers(self._ahead, tuples, wanted, sizes, marked)
        return ahead.take_steps(queue, tuples, steps, self._ahead)

    def _ask(self, query: str, tuples: Tuples, couples: Ints) -> Iterator[Row]:
        """Yield the answer of a query about the marks of these couples.

        A query runs on one core, so a large question is shared out. Hubs go in several parts.
        """
        left, right = self._keys.of[couples].T.tolist()
        first, second = self._network[couples].T.tolist()
        marks = int(ahead.most_marks(self._ahead, tuples, couples).sum())
        shares = _SHARES if len(couples) > 1 and marks > _MARKS_TO_SHARE else 1
        parts = marks // (shares * _MARKS_AT_ONCE) + 1
        question = {
            "left": left,
            "right": right,
            "first": first,
            "second": second,
            "taken": self._taken(tuples, {*first, *second}),
            "width": len(self._keys.protein),
            "shares": shares,
            "parts": parts,
        }

        def answer(piece: tuple[int, int]) -> list[Row]:
            return self._database.rows(query, share=piece[0], part=piece[1], **question)

        with ThreadPoolExecutor(shares) as pool:
            each = pool.map if shares > 1 else map
            yield from chain.from_iterable(each(answer, product(range(shares), range(parts))))

    def _taken(self, tuples: Tuples, wanted: set[int]) -> list[list[int]]:
        """Return for each `wanted` network the proteins whose tuples have it, as bits."""
        held, taken = tuples.held[self._by_key], [list[int]() for _ in range(self._networks)]
        for network in wanted:
            bits = np.packbits(held & (1 << network) != 0, axis=1, bitorder="little")
            taken[network] = bits.ravel().view("<i8").tolist()
        return taken

    def _decode(self, codes: list[int]) -> tuple[Ints, Ints]:
        protein = self._keys.protein
        left, right = np.divmod(np.fromiter(codes, np.int64, len(codes)), len(protein))
        return protein[left], protein[right]
