"""What no format may yield, whether its rows go to the graph or to Spark."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from mpgm_graphdb.core import InputError
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.text import limits

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
TINY = 1e-5
"""No bit score is below this, and most e-values of hits are."""


def check_ids(ids: Sequence[str], file: str, line_of: Callable[[int], int | None]) -> None:
    """Refuse an id that is too long or has a control character. `line_of` takes its position."""
    for place, text in enumerate(ids):
        if len(text) > limits.ID_CHARACTERS:
            cause = f"is longer than the limit of {limits.ID_CHARACTERS} characters"
        elif not text.isprintable() and _CONTROL.search(text):  # The first test is far quicker.
            cause = "holds a control character, such as a tab or a line break"
        else:
            continue
        raise InputError(file, f"the id {text[:50]!r} {cause}", line_of(place))


class Tally(NamedTuple):
    """What tells e-values from bit scores, for a whole file or a part of it."""

    scores: int = 0
    tiny: int = 0
    largest_tiny: float = 0

    @classmethod
    def of(cls, values: ArrayLike) -> Self:
        scores = np.asarray(values)
        tiny = scores[scores < TINY]
        return cls(len(scores), len(tiny), tiny.max(initial=0))

    def plus(self, other: "Tally") -> "Tally":
        largest = max(self.largest_tiny, other.largest_tiny)
        return Tally(self.scores + other.scores, self.tiny + other.tiny, largest)


def refuse_evalues(tally: Tally, file: str, options: ReadOptions) -> None:
    # Zeros alone prove nothing: some tools list every pair, with 0 where there is no hit.
    suspect = 4 * tally.tiny >= tally.scores and (tally.tiny == tally.scores or tally.largest_tiny)
    if suspect and not (options.evalues or options.score_column):
        raise InputError(
            file,
            f"the values look like e-values (such as {tally.largest_tiny:g}), and bit scores are "
            "expected. Load the bit scores, or say --evalues to estimate them from these (in a "
            "folder, `evalues = true` in mpgm.toml)",
        )
