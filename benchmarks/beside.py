"""Time the commands beside another version of this tool.

python benchmarks/beside.py OTHER FOLDER    # the example, and a folder that has yeast's genes
python benchmarks/beside.py OTHER           # 63 simulated species, and one added to 30

OTHER is the `mpgm` program of the other version, in an environment of its own. Each first run has a
new store and no cached scores, and pays for the start of its server.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
from measuring import Cost, scratch, timed

OURS = Path(sys.executable).with_name("mpgm")
EXAMPLE = Path(__file__).parents[1] / "examples"
HITS = ["RAD9", "RAD17", "RAD24", "RAD51", "RAD52", "RAD53", "MEC1", "MEC3", "DDC1", "MRE11"]
RESIDUES = np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", np.uint8)

Times = dict[str, tuple[float, Cost]]


def time_real_jobs(program: Path, inputs: Path) -> Times:
    with scratch() as folder:
        timed([program, "run", EXAMPLE], folder)  # This compiles, if that was never done.
    with scratch() as folder:
        times = {"The example": timed([program, "run", EXAMPLE], folder)}
    commands = {
        "The folder, from files to report": ["run", inputs],
        "The same `run` again": ["run", inputs],
        "`enrich`": ["enrich", *HITS, "--from", "yeast"],
        "`predict interactions`": ["predict", "interactions", "--out", "predicted.tsv"],
    }
    with scratch() as folder:
        return times | {job: timed([program, *words], folder) for job, words in commands.items()}


def write_species(folder: Path, count: int) -> None:
    """Write proteomes of 110 genes. At each split of their tree, 5% of the residues change."""
    rng = np.random.default_rng(0)
    species = [rng.choice(RESIDUES, (110, 220))]
    while len(species) < count:
        parent = species.pop(0)
        for _ in range(2):
            changes = rng.random(parent.shape) < 0.05
            species.append(np.where(changes, rng.choice(RESIDUES, parent.shape), parent))
    folder.mkdir()
    for number, genes in enumerate(species):
        records = (f">s{number}g{n}\n{row.tobytes().decode()}\n" for n, row in enumerate(genes))
        (folder / f"species{number:02}.fasta").write_text("".join(records))


def time_many_species(program: Path) -> Times:
    with scratch() as folder:
        write_species(folder / "in", 63)
        return {"63 species of 110 genes": timed([program, "run", "in"], folder)}


def time_an_added_species() -> tuple[Times, Times]:
    with scratch() as folder:
        write_species(folder / "in", 31)
        last = (folder / "in/species30.fasta").rename(folder / "last.fasta")
        first_run = timed([OURS, "run", "in"], folder)
        last.rename(folder / "in/species30.fasta")
        job = "One species added to 30, beside the first run"
        return {job: timed([OURS, "run", "in"], folder)}, {job: first_run}


def print_rows(ours: Times, theirs: Times) -> None:
    for job, (busy, cost) in ours.items():
        pairs = (busy, theirs[job][0]), (cost.seconds, theirs[job][1].seconds)
        cells = " | ".join(
            f"{mine:.1f} | {other:.1f} | {mine / other:.2f}" for mine, other in pairs
        )
        print(f"| {job} | {cells} | {cost.total_memory / 1e9:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("folder", type=Path, nargs="?")
    options = parser.parse_args()
    programs = OURS, options.other.absolute()
    print("| Job | Processor seconds | Other | Ratio | Seconds | Other | Ratio | GB |")
    if options.folder:
        print_rows(*(time_real_jobs(program, options.folder.resolve()) for program in programs))
    else:
        print_rows(*map(time_many_species, programs))
        print_rows(*time_an_added_species())


if __name__ == "__main__":
    main()
