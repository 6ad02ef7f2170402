// Give proteins other ids. $protein: a list of keys; $aliases: a list of ids for each; $source: the
// number of the file that gives them.
UNWIND range(0, size($protein) - 1) AS i
MATCH (p:PROTEIN {key: $protein[i]})
SET p += {
  aliases: coalesce(p.aliases, []) + $aliases[i],
  alias_sources: coalesce(p.alias_sources, []) + [alias IN $aliases[i] | $source]
}
