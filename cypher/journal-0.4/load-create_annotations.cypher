// Add annotations that cannot exist yet. $protein: a list of keys; $term: of GO ids; $evidence: of
// evidence codes joined by "|"; $source: the number of the file that gives them.
UNWIND range(0, size($protein) - 1) AS i
WITH $protein[i] AS key, collect(i) AS rows
MATCH (p:PROTEIN {key: key})
UNWIND rows AS i
MATCH (t:GO_TERM {id: $term[i]})
CREATE (p)-[:ANNOTATED_WITH {evidence: split($evidence[i], '|'), sources: [$source]}]->(t)
