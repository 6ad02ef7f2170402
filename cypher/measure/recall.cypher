// Which measures are stored for the alignment $name on the basis $basis?
MATCH (a:ALIGNMENT {name: $name, results_basis: $basis})
RETURN a.results_measures AS measures
