// Note the gene symbols of proteins. $protein: a list of keys; $symbol: their symbols; $synonyms: their
// other names, with "|" between them; $source: the number of the file that gives them.
UNWIND range(0, size($protein) - 1) AS i
MATCH (p:PROTEIN {key: $protein[i]})
SET p += {
  symbol: $symbol[i], symbol_source: $source,
  synonyms: [name IN split($synonyms[i], '|') WHERE trim(name) <> '' | trim(name)]
}
