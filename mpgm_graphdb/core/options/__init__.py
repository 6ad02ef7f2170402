"""What users choose, as plain values. Making one checks it, and starts nothing."""

from dataclasses import dataclass, field
from typing import Any, Self

from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.declaring import take
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.core.options.reading import FolderOptions


@dataclass(frozen=True)
class RunOptions:
    """The options of `run`, which are those of `load_folder`, `align` and `evaluate`."""

    loading: FolderOptions = field(default_factory=FolderOptions)
    aligning: AlignRequest = field(default_factory=AlignRequest)
    """The options of the alignment. What they leave open comes from the folder's `mpgm.toml`."""
    measuring: MeasureOptions = field(default_factory=MeasureOptions)

    @classmethod
    def parse(cls, **keywords: Any) -> Self:
        loading, measuring = take(FolderOptions, keywords), take(MeasureOptions.parse, keywords)
        return cls(loading, AlignRequest(**keywords), measuring)
