// The columns that `explorer.py` wrote, as objects that point to one another.

const LIKELY = 0.5;
const data = await unpack(document.querySelector("#data").textContent);
const networks = data.networks.map((network, at) => ({ ...network, at }));
const proteins = data.proteins.id.map((id, at) => ({
  at,
  id,
  network: networks[data.proteins.network[at]],
  symbol: data.proteins.symbol[at],
  name: data.proteins.symbol[at] || id,
  aliases: data.proteins.aliases[at],
  synonyms: data.proteins.synonyms[at],
  foreign: data.proteins.foreign[at],
  degree: data.proteins.degree[at],
  family: data.proteins.family[at],
  gene: data.proteins.gene[at],
  couples: [],
  partners: null,
  tuple: null,
  confidence: null,
  placed: null,
}));
const terms = data.terms.id.map((id, at) => {
  const name = data.terms.name[at];
  return { id, name, lower: name.toLowerCase(), children: [], holders: [] };
});
const termsById = new Map(terms.map((term) => [term.id, term]));
const tuples = new Map();
const modules = new Map();

eachRow(data.members, (at, { protein, tuple, origin, partner, bits, marks, confidence }) => {
  const number = tuple[at];
  if (!tuples.has(number)) {
    tuples.set(number, { number, members: [], confidence: 1, partners: new Map(), shared: [] });
  }
  const member = proteins[protein[at]];
  member.tuple = tuples.get(number);
  member.confidence = confidence[at];
  member.placed = {
    origin: origin[at],
    partner: proteins[partner[at]],
    bits: bits[at],
    marks: marks[at],
  };
  member.tuple.members.push(member);
  member.tuple.confidence = Math.min(member.tuple.confidence, member.confidence);
});
eachRow(data.couples, (at, { left, right }) => {
  proteins[left[at]].couples.push(at);
  proteins[right[at]].couples.push(at);
});
eachRow(data.conserved, (at, { left, right }) => {
  (proteins[left[at]].partners ??= new Set()).add(proteins[right[at]]);
  (proteins[right[at]].partners ??= new Set()).add(proteins[left[at]]);
});
eachRow(data.links, (at, { low, high, network }) => {
  const [one, other] = [tuples.get(low[at]), tuples.get(high[at])];
  if (!one.partners.has(other)) {
    const seenIn = [];
    one.partners.set(other, seenIn);
    other.partners.set(one, seenIn);
  }
  one.partners.get(other).push(networks[network[at]]);
});
eachRow(data.term_links, (at, { child, parent }) =>
  terms[parent[at]].children.push(terms[child[at]]),
);
eachRow(data.annotations, (at, { protein, term }) => terms[term[at]].holders.push(protein[at]));
eachRow(data.shared, (at, { tuple, term, holders }) => {
  tuples.get(tuple[at]).shared.push({ term: terms[term[at]], holders: holders[at] });
});

/** The species whose genes are listed, unless the reader chooses another. */
const mainNetwork = networks.reduce((best, network) =>
  network.aligned > best.aligned ? network : best,
);

for (const stored of data.modules) {
  const module = {
    ...stored,
    tuples: stored.tuples.map((number) => tuples.get(number)),
    terms: stored.terms.map(([id, q, fits]) => ({
      term: termsById.get(id),
      q,
      fits: networks.filter(({ name }) => fits.includes(name)),
    })),
  };
  const fits = module.terms[0]?.fits ?? [];
  module.network = fits.includes(mainNetwork) ? mainNetwork : (fits[0] ?? mainNetwork);
  module.confidence =
    module.tuples.reduce((sum, t) => sum + t.confidence, 0) / module.tuples.length;
  for (const tuple of module.tuples) tuple.module = module;
  modules.set(module.number, module);
}

async function unpack(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
}

function eachRow(columns, visit) {
  Object.values(columns)[0].forEach((_, at) => visit(at, columns));
}

function labelOf(protein) {
  return `${protein.network.name}:${protein.id}`;
}

function compare(a, b) {
  return (a > b) - (a < b);
}

/** The proteins that may be orthologs of this one, likeliest first. */
function candidatesOf(protein) {
  const { left, right, probability, bits, basis, relation } = data.couples;
  const found = protein.couples.map((at) => ({
    other: proteins[left[at] === protein.at ? right[at] : left[at]],
    probability: probability[at],
    bits: bits[at],
    basis: data.bases[basis[at]],
    relation: data.relations[relation[at]],
  }));
  return found.sort((a, b) => b.probability - a.probability || compare(a.other.id, b.other.id));
}

/** What `mpgm counterparts` lists. */
function counterpartsOf(protein, network = null, least = LIKELY) {
  return candidatesOf(protein).filter(
    ({ other, probability }) => probability >= least && (!network || other.network === network),
  );
}

/** Of the items whose proteins are accessions of one gene, only the first. */
function oneForEachGene(items, proteinOf = (item) => item) {
  const seen = new Set();
  return items.filter((item) => !seen.has(proteinOf(item).gene) && seen.add(proteinOf(item).gene));
}

function hasHit(protein, network) {
  return data.proteins.hits[protein.at].includes(network.at);
}

/** Its partners whose counterparts interact with one of its own, each with all such pairs. */
function conservedPartnersOf(protein) {
  const own = counterpartsOf(protein);
  const found = [...(protein.partners ?? [])].map((partner) => {
    const pairs = counterpartsOf(partner).flatMap((far) =>
      own.filter(({ other }) => other.partners?.has(far.other)).map((near) => ({ near, far })),
    );
    const seenIn = networks.filter(
      (n) => n === protein.network || pairs.some(({ far }) => far.other.network === n),
    );
    const confidence = Math.max(
      ...pairs.map(({ near, far }) => near.probability * far.probability),
    );
    return { partner, pairs, seenIn, confidence };
  });
  return found
    .filter(({ pairs }) => pairs.length > 0)
    .sort((a, b) => b.seenIn.length - a.seenIn.length || b.confidence - a.confidence);
}

let partnerLists = null;

/** All partners of its own species, which are unpacked when first needed. */
function partnersOf(protein) {
  if (!data.interactions) return [...(protein.partners ?? [])];
  if (!partnerLists) {
    const { counts, steps } = data.interactions;
    partnerLists = proteins.map(() => []);
    for (let at = 0, step = 0; at < counts.length; at++)
      for (let left = counts[at], other = at; left > 0; left--) {
        other += steps[step++];
        partnerLists[at].push(other);
        partnerLists[other].push(at);
      }
  }
  return partnerLists[protein.at].map((at) => proteins[at]);
}

/** The pairs of likely counterparts of which one binds this protein, and the other binds `other`. */
function supportersOf(protein, other) {
  if (protein.network.transferred || other.network.transferred) return [];
  const theirs = new Set(partnersOf(other));
  return partnersOf(protein).flatMap((partner) =>
    counterpartsOf(partner)
      .filter((couple) => theirs.has(couple.other))
      .map((couple) => [partner, couple.other]),
  );
}

/** The member of `network`, or else the surest one, preferring those that have a symbol. */
function faceOf(tuple, network) {
  const rank = (p) =>
    4 * (p.network === network && !p.foreign) + 2 * Boolean(p.symbol) + p.confidence;
  return tuple.members.reduce((best, member) => (rank(member) > rank(best) ? member : best));
}

/** A tuple's name, which says so where it comes from another species than `network`'s. */
function nameOf(tuple, network) {
  const face = faceOf(tuple, network);
  const isOwn = face.network === network && !face.foreign;
  return isOwn ? face.name : `${face.name} (${face.foreign || face.network.label})`;
}

/** These terms and all below them. */
function withDescendants(tops) {
  const reached = new Set(tops);
  for (const term of reached) for (const child of term.children) reached.add(child);
  return [...reached];
}
