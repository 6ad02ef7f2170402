// Give the alignment $draft its final name, $name.
MATCH (a:ALIGNMENT {name: $draft})
SET a.name = $name
