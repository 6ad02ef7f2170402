// On which branches was each family copied, and on which was it lost? No parameters.
MATCH (f:FAMILY {made_by: 'mpgm'})-[event:DUPLICATED_IN|LOST_IN]->(branch:CLADE|NETWORK)
WITH f.number AS family, type(event) AS kind, branch.name AS branch, coalesce(event.copies, 1) AS count
ORDER BY family, kind, branch
RETURN collect([family, kind, branch, count]) AS events
