// Add proteins to $network. $key, $id: lists with one entry for each.
UNWIND range(0, size($key) - 1) AS i
CREATE (:PROTEIN {network: $network, id: $id[i], key: $key[i]})
