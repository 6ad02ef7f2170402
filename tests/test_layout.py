"""What import-linter cannot see of the plan in CONTRIBUTING.md."""

import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("code", "heavy"),
    [
        ("import mpgm_graphdb.cli", {"pandas", "numpy", "neo4j"}),
        (
            "from mpgm_graphdb import MPGM, LocalServer",
            {"numba", "scipy", "matplotlib", "pooch", "pydantic", "pyspark"},
        ),
    ],
    ids=["help", "status"],
)
def test_a_quick_command_imports_nothing_heavy(code, heavy):
    command = [sys.executable, "-c", f"{code}\nimport sys; print(*sys.modules)"]
    assert heavy & set(subprocess.check_output(command, text=True).split()) == set()
