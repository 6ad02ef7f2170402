// Record a network. $network: its name; $proteins, $interactions: how many it has;
// $taxon: its species, or null.
MERGE (n:NETWORK {name: $network})
SET n.proteins = $proteins, n.interactions = $interactions, n.taxon = $taxon
