"""Every query that the program runs, one to a file, in folders by purpose."""

from functools import cache
from importlib.resources import files


@cache
def query_text(name: str) -> str:
    """Return the query in `NAME.cypher`, where `name` is like `align/couples`.

    `journal-0.4/` has those that only a journal of an earlier release still calls.
    """
    former = files(__name__) / "journal-0.4" / f"{name.replace('/', '-')}.cypher"
    file = former if former.is_file() else files(__name__) / f"{name}.cypher"
    return file.read_text(encoding="utf-8")
