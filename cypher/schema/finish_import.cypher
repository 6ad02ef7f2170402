// Neo4j's importer cannot store an empty list, so put in those that it left out. No parameters.
MATCH (marker:MPGM)
REMOVE marker.imported
WITH marker
CALL () { MATCH (s:MPGM_SOURCE) WHERE s.networks IS NULL SET s.networks = [] }
CALL () { MATCH (o:MPGM_ONTOLOGY) WHERE o.obsolete_ids IS NULL SET o.obsolete_ids = [] }
CALL () { MATCH (r:MPGM_RATING) WHERE r.doubts IS NULL SET r.doubts = [] }
MATCH (t:GO_TERM) WHERE (t.only_in IS NULL) <> (t.never_in IS NULL)
SET t += {only_in: coalesce(t.only_in, []), never_in: coalesce(t.never_in, [])}
