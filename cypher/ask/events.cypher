// The families that arose, were duplicated or were lost on each branch of the species tree.
// $branch: the name of the clade or the network that the branch leads to, or null for all. Default: null
// $event: "arose", "duplicated" or "lost", or null for all. Default: null
MATCH (f:FAMILY {made_by: 'mpgm'})-[e:AROSE_IN|DUPLICATED_IN|LOST_IN]->(b:CLADE|NETWORK)
WITH f, e, b, toLower(split(type(e), '_')[0]) AS event
WHERE b.name = coalesce($branch, b.name) AND event = coalesce($event, event)
RETURN b.name AS branch, event, f.number AS family, f.name AS name, f.size AS size,
       e.copies AS copies, CASE WHEN e:AROSE_IN THEN f.may_be_older END AS may_be_older
ORDER BY branch, event, family
