// From what the reader typed to genes, a tuple or functions.

const SHORTEST_PART = 3;

/** The answer has a `kind`, and `hits`: each with a `protein`, or with a name that none has. */
function search(typed, species) {
  const [text, among] = [typed.trim(), species ? [species] : networks];
  if (!text) return { kind: "all", hits: genesOf(species ?? mainNetwork) };
  const lines = text.split(/\s*[\r\n]\s*/);
  const heading = isHeading(lines[0]) && lines.length > 1 ? lines.shift() : null;
  const list = meant(lines, among);
  if (heading || lines.length > 1) return { kind: "list", heading, ...list };

  const isKnown = list.hits.map(({ protein }) => Boolean(protein));
  if (list.count === 1 && isKnown[0]) {
    const exact = list.hits.map(({ protein }) => protein);
    const begun = text.length < SHORTEST_PART ? [] : beginningWith(text, among);
    return { kind: "protein", exact: list.hits, hits: asHits([...exact, ...begun]) };
  }
  const tuple = /^#\d+$/.test(text) && tuples.get(Number(text.slice(1)));
  if (tuple) return { kind: "tuple", tuple, hits: asHits(tuple.members) };

  const lower = text.toLowerCase();
  const term = termsById.get(text.toUpperCase()) ?? terms.find((one) => one.lower === lower);
  if (term) return { kind: "term", term, hits: asHits(annotatedWith([term], among)) };

  const words = wordsOf(lower);
  const near =
    text.length < SHORTEST_PART ? [] : terms.filter((t) => words.every((w) => t.lower.includes(w)));
  const isList = near.length ? isKnown.every(Boolean) : list.count > 1 && !isHeading(text);
  if (isList) return { kind: "list", ...list };

  const partial = beginningWith(text, among);
  const hits = asHits([...partial, ...annotatedWith(near, among)]);
  return hits.length
    ? { kind: "part", partial, terms: near, hits }
    : { kind: "nothing", hits: list.hits };
}

function asHits(found) {
  return [...new Set(found)].map((protein) => ({ protein }));
}

/** First those with a symbol, then by the species that have them, then by conserved partners. */
function genesOf(network) {
  const { left, right, probability } = data.couples;
  const reach = ({ at, couples }) =>
    new Set(
      couples
        .filter((c) => probability[c] >= LIKELY)
        .map((c) => data.proteins.network[left[c] + right[c] - at]),
    ).size;
  const partners = ({ protein }) => protein.partners?.size ?? 0;
  return proteins
    .filter((protein) => protein.network === network && !protein.foreign)
    .map((protein) => ({ protein, rank: 100 * (protein.name !== protein.id) + reach(protein) }))
    .sort(
      (a, b) =>
        b.rank - a.rank || partners(b) - partners(a) || compare(a.protein.name, b.protein.name),
    );
}

function beginningWith(text, among) {
  const lower = text.toLowerCase();
  const begins = (name) => name.slice(0, lower.length).toLowerCase() === lower;
  const own = proteins.filter(({ network }) => among.includes(network));
  const byName = own.filter(({ name }) => begins(name)).sort((a, b) => compare(a.name, b.name));
  const byOther = own.filter(
    ({ id, aliases, synonyms }) => begins(id) || aliases.some(begins) || synonyms.some(begins),
  );
  return [...new Set([...byName, ...byOther])];
}

/** A broad term has most proteins, which a set would hold too slowly. */
function annotatedWith(tops, among) {
  const has = new Uint8Array(proteins.length);
  for (const term of withDescendants(tops)) for (const at of term.holders) has[at] = 1;
  return proteins.filter(({ at, network }) => has[at] && among.includes(network));
}
