"""Whatever a folder held before, `run` gives what a new store would give."""

import random
import shutil
from itertools import count

import pandas as pd
from hypothesis import Phase, settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test
from support import EVERYTHING, EXAMPLES

from mpgm_graphdb import MpgmError

FILES = sorted(str(path.relative_to(EXAMPLES)) for path in EXAMPLES.glob("*/*.*"))
TABLES = [file for file in FILES if not file.endswith((".obo", ".pyc"))]
SPARE = [file for file in FILES if not file.endswith(("alpha.tsv", "beta.tsv", "a-beta.blast"))]


def answers(mpgm, folder):
    result = mpgm.run(folder, engine="memory")
    found = {
        "members": mpgm.members(),
        "probabilities": mpgm.counterparts(min_probability=0),
        "interactions": mpgm.predict_interactions(cutoff=0),
    }
    if mpgm.status().annotations:
        found["functions"] = mpgm.predict_functions(cutoff=0)
    return {key: table.to_csv() for key, table in found.items()} | result.measures.to_dict()


def answers_or_refusal(mpgm, folder):
    try:
        return answers(mpgm, folder)
    except MpgmError as error:
        return type(error)


def test_a_run_depends_on_its_folder_alone(mpgm, graph, tmp_path):
    numbers, compared = count(), []

    class Project(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            graph.clear()
            self.folder = tmp_path / str(next(numbers))
            shutil.copytree(EXAMPLES, self.folder, ignore=shutil.ignore_patterns("*.py*", "*.md"))
            self.third, self.history = "gamma", []
            mpgm.run(self.folder, engine="memory")

        def path(self, file):
            return self.folder / file.replace("gamma", self.third)

        def run(self):
            copy = shutil.copytree(self.folder, tmp_path / str(next(numbers)))
            self.history.append((copy, answers_or_refusal(mpgm, self.folder)))

        @rule(file=st.sampled_from(TABLES), seed=st.integers(0, 9))
        def edit_or_add(self, file, seed):
            rng, lines = random.Random(seed), (EXAMPLES / file).read_text().splitlines(True)
            kept = [line for line in lines if line[0] in "#!" or rng.random() < 0.8]
            self.path(file).write_text("".join(kept))
            self.run()

        @rule(file=st.sampled_from(SPARE))
        def remove_or_bring_back(self, file):
            if self.path(file).exists():
                self.path(file).unlink()
            else:
                shutil.copy(EXAMPLES / file, self.path(file))
            self.run()

        @rule(name=st.sampled_from(["aleph", "gamma", "omega"]))
        def rename_a_network(self, name):
            for path in list(self.folder.glob(f"*/*{self.third}*")):
                path.rename(path.with_name(path.name.replace(self.third, name)))
            self.third = name
            self.run()

        @rule()
        def remove_a_network(self):
            for path in list(self.folder.glob(f"*/*{self.third}*")):
                path.unlink()
            self.run()

        @rule()
        def move_the_folder(self):
            self.folder = self.folder.rename(tmp_path / str(next(numbers)))
            self.run()

        def teardown(self):
            for copy, found in self.history:
                graph.clear()
                assert found == answers_or_refusal(mpgm, copy)
                compared.append(found)

    examples, steps = (6, 8) if EVERYTHING else (2, 4)
    chosen = settings(max_examples=examples, stateful_step_count=steps, phases=[Phase.generate])
    run_state_machine_as_test(Project, settings=chosen)
    assert pd.Series([own["members"] for own in compared if isinstance(own, dict)]).nunique() > 1
