"""Compare each search program's bit scores with a reference file of three columns.

python benchmarks/score_agreement.py FIRST.fasta SECOND.fasta REFERENCE

Only couples whose two proteins occur in the reference and have a sequence are compared.
"""

import argparse
import os
import tempfile
import time

import pandas as pd

from mpgm_graphdb import MpgmError, compute_scores
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.text.input_file import InputFile

THRESHOLD = 80
COUPLE = ["query", "subject"]


def agreement(ours: pd.DataFrame, reference: pd.DataFrame) -> list[str]:
    known = ours["query"].isin(reference["query"]) & ours["subject"].isin(reference["subject"])
    both = reference.merge(ours[known], on=COUPLE, how="outer")
    shared = both.dropna()
    theirs_reach, ours_reach = both["reference"] >= THRESHOLD, both["bit_score"] >= THRESHOLD
    return [
        f"{len(shared):,}",
        f"{shared['bit_score'].corr(shared['reference']):.3f}",
        f"{(shared['bit_score'] / shared['reference']).median():.3f}",
        f"{ours_reach[theirs_reach].mean():.1%}",
        f"{theirs_reach[ours_reach].mean():.1%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("first", "second", "reference"):
        parser.add_argument(name)
    options = parser.parse_args()

    reference = pd.read_csv(options.reference, sep="\t", names=[*COUPLE, "reference"])
    for column, fasta in zip(COUPLE, (options.first, options.second), strict=True):
        reference = reference[reference[column].isin(read_sequences(InputFile(fasta)).keys())]
    reaching = (reference["reference"] >= THRESHOLD).sum()
    print(f"{len(reference):,} reference couples, {reaching:,} of {THRESHOLD} bits or more\n")
    print("| Program | Seconds | Found | Pearson r | Median ratio | Recall | Precision |")
    print("| --- |" + " ---: |" * 6)
    for program in ("diamond", "blast", "built-in"):
        with tempfile.TemporaryDirectory() as os.environ["MPGM_CACHE"]:
            start = time.perf_counter()
            try:
                ours = compute_scores(options.first, options.second, program=program)
            except MpgmError as error:
                print(f"| {program} | {error} |")
                continue
            seconds = f"{time.perf_counter() - start:.0f}"
        print(f"| {' | '.join([program, seconds, *agreement(ours, reference)])} |", flush=True)


if __name__ == "__main__":
    main()
