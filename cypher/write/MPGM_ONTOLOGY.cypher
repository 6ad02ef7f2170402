// Record what belongs to the ontology as a whole. $properties: a list of one map.
MERGE (n:MPGM_ONTOLOGY)
SET n += $properties[0]
