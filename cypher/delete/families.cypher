// Delete families with about $limit members, and say how many links went. A family that one of the
// user's own relationships leads to is retired instead; see unused_retired.
MATCH (f:FAMILY {made_by: 'mpgm'})
WITH f LIMIT 1 + $limit / 8
WITH f, COLLECT { MATCH (:PROTEIN|RETIRED_PROTEIN)-[m:IN_FAMILY]->(f) RETURN m } AS ours,
     COUNT { (f)--() } AS links
FOREACH (_ IN CASE WHEN links > size(ours) THEN [1] END |
  SET f:RETIRED_FAMILY, f.members = [m IN ours | startNode(m).network + ':' + startNode(m).id]
  REMOVE f:FAMILY
)
FOREACH (m IN ours | DELETE m)
DELETE CASE WHEN links = size(ours) THEN f END
RETURN sum(links + 1) AS done
