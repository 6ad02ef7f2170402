// Which GO terms are there, and which other ids count as each? No parameters.
MATCH (t:GO_TERM)
RETURN collect(t.id) AS id, collect(coalesce(t.former_ids, [])) AS former_ids
