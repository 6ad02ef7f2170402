// Add or update GO terms. Each of $id, $key, $name, $aspect, $former_ids, $level, $root, $implies,
// $part_of_level, $part_of_root and $part_of_implies lists that property for all (docs/graph.md).
UNWIND range(0, size($id) - 1) AS i
MERGE (t:GO_TERM {id: $id[i]})
SET t += {
  key: $key[i], name: $name[i], aspect: $aspect[i], former_ids: $former_ids[i],
  level: $level[i], root: $root[i], implies: $implies[i],
  part_of_level: $part_of_level[i], part_of_root: $part_of_root[i],
  part_of_implies: $part_of_implies[i]
}
