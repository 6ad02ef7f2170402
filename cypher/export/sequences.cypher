// What are the sequences of the proteins $keys? A protein that has none gets an empty one.
UNWIND $keys AS key
MATCH (p:PROTEIN {key: key})
RETURN collect(p.key) AS key, collect(coalesce(p.sequence, '')) AS sequence
