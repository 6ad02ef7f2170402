// Forget a loaded file, with any rules about taxa that it gave. $source: its number.
CALL () { MATCH (r:MPGM_TAXON_RULES {source: $source}) DETACH DELETE r }
MATCH (s:MPGM_SOURCE {number: $source})
DETACH DELETE s
