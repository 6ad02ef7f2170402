// Record a loaded file. $source: its properties (docs/graph.md).
MERGE (s:MPGM_SOURCE {number: $source.number})
SET s = $source
