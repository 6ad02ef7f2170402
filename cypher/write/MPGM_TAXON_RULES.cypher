// Add taxon constraints and a taxonomy, in parts. $properties: a map for each part.
UNWIND $properties AS properties
MERGE (n:MPGM_TAXON_RULES {name: properties.name})
SET n += properties
