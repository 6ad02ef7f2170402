// How many marks do these aligned couples give to each couple that may be open? One row for each
// number of marks, in which a couple (u, v) stands as u.key * $width + v.key.
// $left, $right: lists of the keys of the aligned couples; $first, $second: of the numbers of their
// networks. $taken: bytes that say which networks each protein's tuple has. Bit n % 7 of the byte
// n / 7 * $width + key is set if it has network n. A large question is asked in pieces:
// each takes one in $shares of the aligned couples, from place $share, and counts only the couples
// with u.key % $parts = $part.
UNWIND range($share, size($left) - 1, $shares) AS i
MATCH (a:PROTEIN {key: $left[i]})
MATCH (b:PROTEIN {key: $right[i]})
WITH a, $first[i] / 7 * $width AS start_a, toInteger(2 ^ ($first[i] % 7)) AS bit_a,
     b, $second[i] / 7 * $width AS start_b, toInteger(2 ^ ($second[i] % 7)) AS bit_b
// Most neighbours are closed to the whole other network: drop them before forming the product.
WITH b, start_a, bit_a, [u IN [(a)-[:INTERACTS_WITH]-(p:PROTEIN) | p.key]
       WHERE $taken[start_b + u] / bit_b % 2 = 0 AND u % $parts = $part | u * $width] AS us
WHERE us <> []
WITH us, [v IN [(b)-[:INTERACTS_WITH]-(p:PROTEIN) | p.key]
       WHERE $taken[start_a + v] / bit_a % 2 = 0] AS vs
UNWIND us AS u
UNWIND vs AS v
WITH u + v AS couple, count(*) AS marks
RETURN marks, collect(couple) AS couples
