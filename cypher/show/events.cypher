// How many families arose, were copied and were lost on the branch to each clade and species? Those
// that may be older than the branch count as `first_found`. No parameters.
MATCH (f:FAMILY {made_by: 'mpgm'})-[event:AROSE_IN|DUPLICATED_IN|LOST_IN]->(branch:CLADE|NETWORK)
RETURN branch.name AS name,
       count(CASE WHEN event:AROSE_IN AND NOT f.may_be_older THEN 1 END) AS gains,
       count(CASE WHEN event:AROSE_IN AND f.may_be_older THEN 1 END) AS first_found,
       sum(coalesce(event.copies, 0)) AS duplications,
       count(CASE WHEN event:LOST_IN THEN 1 END) AS losses
