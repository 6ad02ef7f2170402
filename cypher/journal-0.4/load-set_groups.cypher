// Give proteins their true group. $protein: a list of keys; $group: their groups.
UNWIND range(0, size($protein) - 1) AS i
MATCH (p:PROTEIN {key: $protein[i]})
SET p.group = $group[i]
