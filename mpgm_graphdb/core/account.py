"""The account of a load: what became of each file."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class LoadReport:
    """What became of one file. `read` is `kept` plus all of `left_out`."""

    file: str
    kind: str
    format: str
    networks: list[str]
    read: int
    kept: int
    left_out: dict[str, int]
    first_lines: dict[str, list[int]]
    """For each reason in `left_out`, the first lines that it applied to."""
    skipped_lines: list[int]
    """The first lines that were taken for a title or a header."""
    joined: float | None
    """Among the rows that name proteins, the share whose ids were found in the networks."""
    stored: dict[str, int]
    warnings: list[str]
    unchanged: bool = False
    """Whether the file was loaded before, so that this is the report of that time."""
    read_with: list[str] = field(default_factory=list)
    """The files beside a proteome that gave its genes or further isoforms."""

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def account_lines(reports: Sequence[LoadReport]) -> Iterator[str]:
    """Yield the lines that tell a person what became of each file."""
    for report in reports:
        taken_for = " ".join([report.kind, ",".join(report.networks)]).strip()
        heading = f"{Path(report.file).name}: {taken_for} ({report.format})"
        heading += f", with {' and '.join(report.read_with)}" * bool(report.read_with)
        if report.unchanged:
            yield f"{heading}, unchanged"
            continue
        stored = ", ".join(f"{count:,} {what}" for what, count in report.stored.items())
        joined = "" if report.joined is None else f", {report.joined:.1%} joined"
        yield f"{heading}: {report.read:,} rows read{joined}, {report.kept:,} kept → {stored}"
        for reason, count in report.left_out.items():
            yield f"    {count:,} left out: {reason}{_lines(report.first_lines[reason], count)}"
        if skipped := report.skipped_lines:
            yield f"    skipped as title or header{_lines(skipped, len(skipped))}"


def _lines(numbers: list[int], count: int) -> str:
    listed = ", ".join(map(str, numbers)) + (", …" if count > len(numbers) else "")
    return f" ({'line' if count == 1 else 'lines'} {listed})" if numbers else ""
