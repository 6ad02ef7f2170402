// Which couples would each of these couples mark, if it were aligned? Each answer has a
// couple's place in the lists, and what it marks. A couple that marks nothing may have no answer.
// $left, $right, $first, $second, $taken, $width, $share, $shares, $part and $parts are
// as in `marks`.
UNWIND range($share, size($left) - 1, $shares) AS i
MATCH (a:PROTEIN {key: $left[i]})
MATCH (b:PROTEIN {key: $right[i]})
WITH i, a, b, $first[i] AS first, $second[i] AS second
// Most neighbours are closed to the whole other network: drop them before forming the product.
WITH i, b, first, [u IN [(a)-[:INTERACTS_WITH]-(p:PROTEIN) | p.key]
  WHERE $taken[second][u / 63] / toInteger(2 ^ (u % 63)) % 2 = 0 AND u % $parts = $part | u * $width
] AS us
WHERE us <> []
WITH i, us, [v IN [(b)-[:INTERACTS_WITH]-(p:PROTEIN) | p.key]
  WHERE $taken[first][v / 63] / toInteger(2 ^ (v % 63)) % 2 = 0
] AS vs
RETURN collect([i, COLLECT { UNWIND us AS u UNWIND vs AS v RETURN u + v }]) AS answers
