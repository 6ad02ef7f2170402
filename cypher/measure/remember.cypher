// Store the measures of the alignment $name. $basis: a checksum of all that they depend on;
// $measures: as JSON.
MATCH (a:ALIGNMENT {name: $name})
SET a += {results_basis: $basis, results_measures: $measures}
