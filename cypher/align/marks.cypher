// How many marks do these aligned couples give to each couple that may be open? One row for each
// number of marks, in which a couple (u, v) stands as u.key * $width + v.key.
// $left, $right: lists of the keys of the aligned couples; $first, $second: of the numbers of their
// networks. $taken: for each network, whether each protein's tuple has it, as bits in the order of
// the keys, 63 to a number. A large question is asked in pieces: each takes one in $shares of the
// aligned couples, from place $share, and counts only the couples with u.key % $parts = $part.
UNWIND range($share, size($left) - 1, $shares) AS i
MATCH (a:PROTEIN {key: $left[i]})
MATCH (b:PROTEIN {key: $right[i]})
WITH a, b, $first[i] AS first, $second[i] AS second
// Most neighbours are closed to the whole other network: drop them before forming the product.
WITH b, first, [u IN [(a)-[:INTERACTS_WITH]-(p:PROTEIN) | p.key]
  WHERE $taken[second][u / 63] / toInteger(2 ^ (u % 63)) % 2 = 0 AND u % $parts = $part | u * $width
] AS us
WHERE us <> []
WITH us, [v IN [(b)-[:INTERACTS_WITH]-(p:PROTEIN) | p.key]
  WHERE $taken[first][v / 63] / toInteger(2 ^ (v % 63)) % 2 = 0
] AS vs
UNWIND us AS u
UNWIND vs AS v
WITH u + v AS couple, count(*) AS marks
RETURN marks, collect(couple) AS couples
