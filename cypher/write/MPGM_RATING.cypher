// Record what belongs to the rating as a whole. $properties: a list of one map.
MERGE (n:MPGM_RATING)
SET n += $properties[0]
