// Which interactions has $network, by the ids of their ends, and can each count as conserved?
MATCH (n:NETWORK {name: $network})
MATCH (a:PROTEIN {network: $network})-[:INTERACTS_WITH]->(b:PROTEIN)
RETURN collect(a.id) AS left, collect(b.id) AS right,
       collect(NOT coalesce(a.foreign, b.foreign, n.transferred, false)) AS counts
