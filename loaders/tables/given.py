"""What every format is given: the input, what the user said of it, and the account of its rows."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

from mpgm_graphdb.core import InputError
from mpgm_graphdb.core.options.reading import Interactions, ReadOptions
from mpgm_graphdb.loaders.tables.account import Account
from mpgm_graphdb.loaders.tables.input_frame import Input
from mpgm_graphdb.loaders.tables.layout import IsRow, Layout, first_rows, layout_of
from mpgm_graphdb.loaders.tables.table import Table
from mpgm_graphdb.loaders.text.input_file import InputFile

_Input = TypeVar("_Input", bound=Input, covariant=True)


@dataclass(frozen=True)
class _Given(Generic[_Input]):
    file: _Input
    options: ReadOptions
    account: Account
    _layouts: dict[object, Layout] = field(default_factory=dict, init=False, repr=False)

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(self.file.name, cause, line)

    def table(
        self, is_data: IsRow | None = None, comment: str = "#", is_header: IsRow | None = None
    ) -> Table:
        """Return the input as a table.

        A format with fixed columns knows its rows, and one with named columns its header.
        """
        if (way := (comment, is_data, is_header)) not in self._layouts:
            self._layouts[way] = layout_of(self.file, self.options.header, *way)
        return Table(self.file, self.options, self.account, self._layouts[way], is_data)

    def has_rows(self, is_data: IsRow, comment: str = "#") -> bool:
        """Tell whether one of the first lines is a row of a format, perhaps after a row number."""
        rows = first_rows(self.file, 30, comment)
        return any(
            is_data(row) or (not row[0].strip("0123456789") and is_data(row[1:])) for row in rows
        )

    def is_wanted(self, is_genetic: bool, line: int) -> bool:
        """Apply the filter on physical and genetic interactions to one row."""
        kind = Interactions.GENETIC if is_genetic else Interactions.PHYSICAL
        if not (is_wanted := self.options.interactions in (kind, Interactions.ALL)):
            self.account.leave_out(f"a {kind} interaction", line)
        return is_wanted

    def is_confident(self, value: float | None, line: int, cutoff: float | None) -> bool:
        """Apply a cut-off to one row. An equal value passes."""
        if cutoff is None or (value is not None and value >= cutoff):
            return True
        reason = "no confidence" if value is None else "below the confidence cut-off"
        self.account.leave_out(reason, line)
        return False

    def refuse_cutoff(self, format_name: str) -> None:
        if self.options.min_confidence is not None:
            raise self.error(f"{format_name} has no confidences for --min-confidence")


Given = _Given[Input]
GivenText = _Given[InputFile]
"""The input of a format that is no table, and so never comes as a frame."""
