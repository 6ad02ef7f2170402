"""Time the work on whole proteomes, each job beside what it is to be compared with.

python benchmarks/proteomes.py search OTHER FOLDER    # beside another version's `mpgm`
python benchmarks/proteomes.py built-in FOLDER        # beside DIAMOND
python benchmarks/proteomes.py run ORTHOFINDER FOLDER # beside that program
python benchmarks/proteomes.py growth [GENES SCORES]  # five generated species, beside a tenth
python benchmarks/proteomes.py many [SPECIES GENES]   # many generated species, with given scores

Every search starts with an empty cache. Processor seconds count all threads and all children.
"""

import gzip
import os
import sys
import tempfile
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import Cost, scratch, timed

OURS = Path(sys.executable).with_name("mpgm")
_FAMILY = 5


def compare(**jobs: tuple[float, Cost]) -> None:
    (base, base_cost), *_ = jobs.values()
    print("| Job | Processor seconds | Ratio | Seconds | Ratio | MB |\n| --- |" + " ---: |" * 5)
    for name, (seconds, cost) in jobs.items():
        wall = f"{cost.seconds:.0f} | {cost.seconds / base_cost.seconds:.2f}"
        memory = cost.total_memory / 1e6
        print(f"| {name} | {seconds:.0f} | {seconds / base:.2f} | {wall} | {memory:,.0f} |")


def search(program: str | Path, fasta: str, *options: str) -> tuple[float, Cost]:
    with scratch() as folder:
        files = sorted(Path(fasta).resolve().glob("*.fasta*"))
        return timed([program, "similarity", *files, "--to", folder / "out", *options], folder)


def run(inputs: Path) -> tuple[float, Cost]:
    with scratch() as folder:
        return timed([OURS, "run", inputs.resolve()], folder)


def orthofinder(program: str, fasta: str) -> tuple[float, Cost]:
    with scratch() as folder:
        (folder / "in").mkdir()
        for file in Path(fasta).glob("*.fasta.gz"):
            (folder / "in" / file.stem).write_bytes(gzip.decompress(file.read_bytes()))
        threads = str(os.cpu_count())
        options = ["-M", "dendroblast", "--no-fix-files", "-t", threads, "-a", threads]
        seconds, cost = timed([program, "-f", folder / "in", *options], folder)
        if not any(folder.rglob("Orthogroups.tsv")):  # It fails with a status of 0.
            raise SystemExit(f"{program} found no orthogroups:\n{cost.output}")
        return seconds, cost


def generated(species: int, genes: int, hits: int) -> tuple[float, Cost]:
    with tempfile.TemporaryDirectory(prefix="mpgm-bench-") as inputs:
        write_generated(Path(inputs), species, genes, hits)
        return run(Path(inputs))


def write_generated(inputs: Path, species: int, genes: int, hits: int) -> None:
    """Each gene's hits are its ortholog and the genes numbered next to that, ever weaker."""
    rng, names = np.random.default_rng(0), [f"s{number:03}g" for number in range(species)]
    residues = np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", np.uint8)
    for name in names:
        rows = enumerate(rng.choice(residues, (genes, 450)))
        records = (f">{name}{n}\n{row.tobytes().decode()}\n" for n, row in rows)
        Path(inputs, f"{name}.fasta").write_text("".join(records))
    query, step = np.divmod(np.arange(genes * hits), hits)
    subject = query - query % hits + (query + step) % hits
    usual = np.select([step == 0, query // _FAMILY == subject // _FAMILY], [500, 200], 55)
    usual[query % 8 == 0] = 42  # Scores with no weak hits would make `run` search as well.
    for first, second in combinations(names, 2):
        ends = (
            name + pd.Series(gene).astype(str) for name, gene in ((first, query), (second, subject))
        )
        bits = pd.Series((usual * rng.lognormal(0, 0.15, len(usual))).round(1))
        table = pd.concat([*ends, bits], axis=1)
        table.to_csv(Path(inputs, f"{first}-{second}.m8"), sep="\t", header=False, index=False)


def main() -> None:
    match sys.argv[1:]:
        case ["search", other, folder]:
            compare(other=search(other, folder), ours=search(OURS, folder))
        case ["built-in", folder]:
            options_of_ours = ("--program", "built-in")
            compare(diamond=search(OURS, folder), built_in=search(OURS, folder, *options_of_ours))
        case ["run", program, folder]:
            compare(orthofinder=orthofinder(program, folder), ours=run(Path(folder)))
        case ["growth", *size]:
            genes, scores = map(int, size or (20_000, 5_000_000))
            hits = scores // 10 // genes
            compare(tenth=generated(5, genes // 10, hits), whole=generated(5, genes, hits))
        case ["many", *size]:
            species, genes = map(int, size or (100, 1000))
            compare(many=generated(species, genes, 1))
        case _:
            raise SystemExit(__doc__)


if __name__ == "__main__":
    main()
