// Give proteins their sequence. $protein: a list of keys; $sequence: their residues; $source: the
// number of the file that gives them.
UNWIND range(0, size($protein) - 1) AS i
MATCH (p:PROTEIN {key: $protein[i]})
SET p += {sequence: $sequence[i], sequence_source: $source}
