// Note GO's taxon constraints. $id: a list of GO ids; $only_in, $never_in: a list of taxa for each.
UNWIND range(0, size($id) - 1) AS i
MATCH (t:GO_TERM {id: $id[i]})
SET t += {only_in: $only_in[i], never_in: $never_in[i]}
