"""MkDocs' hooks: the two pages of reference that come from the code, and links into the code."""

import re

import typer
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from typer.cli import get_docs_for_click

import mpgm_graphdb
from mpgm_graphdb.cli import app

_OUT_OF_THE_MANUAL = re.compile(
    r"\[([^]]*)\]\(\.\./(?:cypher|mpgm_graphdb|examples|benchmarks|README|CHANGELOG)[^)]*\)"
)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for name, text in {"all-commands.md": _commands(), "all-python.md": _python()}.items():
        files.append(File.generated(config, name, content=text))
    return files


def on_page_markdown(markdown: str, **_: object) -> str:
    """The site holds no source files, so a link to one becomes its text."""
    return _OUT_OF_THE_MANUAL.sub(r"\1", markdown)


def _commands() -> str:
    command = typer.main.get_command(app)
    context = typer.Context(command)
    return get_docs_for_click(obj=command, ctx=context, name="mpgm", title="Every option")


def _python() -> str:
    names = sorted(mpgm_graphdb.__all__, key=lambda name: name != "MPGM")
    public = (getattr(mpgm_graphdb, name) for name in names)
    entries = (f"::: {item.__module__}.{item.__name__}" for item in public if callable(item))
    return "\n\n".join(
        ["# Every function and class", "Import these from `mpgm_graphdb`.", *entries]
    )
