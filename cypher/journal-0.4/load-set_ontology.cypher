// Record what belongs to the ontology as a whole. $obsolete_ids: the ids
// that are obsolete and have no replacement.
MERGE (o:MPGM_ONTOLOGY)
SET o.obsolete_ids = $obsolete_ids
