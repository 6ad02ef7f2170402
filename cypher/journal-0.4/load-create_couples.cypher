// Add couples that cannot exist yet. $left, $right: lists of keys, lower protein first;
// $score: their bit scores; $source: the number of the file that gives them.
UNWIND range(0, size($left) - 1) AS i
WITH $left[i] AS key, collect(i) AS rows
MATCH (a:PROTEIN {key: key})
UNWIND rows AS i
MATCH (b:PROTEIN {key: $right[i]})
CREATE (a)-[:SIMILAR_TO {bit_score: $score[i], sources: [$source]}]->(b)
