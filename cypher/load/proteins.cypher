// Which proteins have the networks, now or formerly, and by which files are they there?
// A number that a protein lacks is 0. No parameters.
MATCH (p:PROTEIN|RETIRED_PROTEIN)
RETURN collect(p.key) AS key, collect(p.network) AS network, collect(p.id) AS id,
       collect(p:RETIRED_PROTEIN) AS retired,
       collect(EXISTS { (p)-[:INTERACTS_WITH]-(:PROTEIN) }) AS has_partner,
       collect(coalesce(p.sequence_source, 0)) AS sequence_source,
       collect(coalesce(p.taxon, 0)) AS taxon, collect(coalesce(p.foreign, false)) AS foreign
