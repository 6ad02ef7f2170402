// From what the reader typed to genes, a tuple or functions.

const SHORTEST_PART = 3;
const ENDINGS = [
  [/([eoy])sis$/, "$1tic"],
  [/([eoy])tic$/, "$1sis"],
  [/(?<=.{5})y$/, "ic"],
  [/(?<=.{4}[^is])s$/, ""],
];

/** The answer has a `kind`, and `hits`: each with a `protein`, or with a name that none has. */
function search(typed, species) {
  const [text, among] = [typed.trim(), species ? [species] : networks];
  if (!text) return { kind: "all", hits: genesOf(species ?? mainNetwork) };
  const { names, heading, column } = pasted(text);
  const list = { ...meant(names, among), species };
  if (heading || names.length > 1) return { kind: "list", heading, column, ...list };

  const isKnown = list.hits.map(({ protein }) => Boolean(protein));
  if (list.count === 1 && isKnown[0]) {
    const exact = list.hits.map(({ protein }) => protein);
    const begun = text.length < SHORTEST_PART ? [] : beginningWith(text, among);
    return { kind: "protein", exact: list.hits, hits: asHits([...exact, ...begun]) };
  }
  const tuple = /^#\d+$/.test(text) && tuples.get(Number(text.slice(1)));
  if (tuple) return { kind: "tuple", tuple, hits: asHits(tuple.members) };

  const words = text.toLowerCase().split(/[\s-]+/);
  const isCalledSo = ({ lower }) => lower.replaceAll("-", " ") === words.join(" ");
  const term = termsById.get(text.toUpperCase()) ?? terms.find(isCalledSo);
  if (term) return { kind: "term", term, among, hits: asHits(annotatedWith([term], among)) };

  const forms = words.map(wordForms);
  const hasTheWords = ({ lower }) => forms.every((own) => own.some((form) => lower.includes(form)));
  const near = text.length < SHORTEST_PART ? [] : terms.filter(hasTheWords);
  const isList = near.length ? isKnown.every(Boolean) : list.count > 1 && !isHeading(text);
  if (isList) return { kind: "list", ...list };

  const partial = beginningWith(text, among);
  const hits = asHits([...partial, ...annotatedWith(near, among)]);
  return hits.length
    ? { kind: "part", partial, terms: near, among, hits, unknown: list.hits[0].note }
    : { kind: "nothing", hits: list.hits };
}

/** The word, and its adjective or singular: "apoptosis" finds "apoptotic process" too. */
function wordForms(word) {
  return [word, ...ENDINGS.map(([ending, other]) => word.replace(ending, other))];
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
  const isChosen = among.length < networks.length;
  const own = proteins.filter((one) => among.includes(one.network) && !(isChosen && one.foreign));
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
  return proteins.filter(
    ({ at, network, foreign }) => has[at] && !foreign && among.includes(network),
  );
}
