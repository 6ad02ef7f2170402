// What do the loaded files say of taxa, and which file says it? No parameters.
MATCH (r:MPGM_TAXON_RULES)
UNWIND r.rules AS rule
RETURN collect(rule) AS rule, collect(r.source) AS source
