// Note that the inputs of alignments have changed: of all that hold at least $least of $networks.
MATCH (a:ALIGNMENT)
WHERE size([name IN a.networks WHERE name IN $networks]) >= $least
SET a.stale = true
