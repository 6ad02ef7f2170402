// The tables of genes, families, tuples and modules: their rows and their columns.
// A column has a `value` to sort by, what it `shows`, and what it `saves`. Both are that value by default.

const number = (field, title, value, shows = value) => ({
  field,
  title,
  value,
  shows,
  isNumber: true,
});
const joined = (values) => values.join("; ");

function geneTable(hits, { least, wanted, columnsOf }) {
  const found = (protein, network) =>
    protein ? counterpartsOf(protein, network, Math.max(least, LIKELY)) : [];
  const passes = (protein) =>
    wanted.every(
      (network) =>
        (network === protein.network && !protein.foreign) || found(protein, network).length > 0,
    );
  const rows = wanted.length ? hits.filter(({ protein }) => !protein || passes(protein)) : hits;
  const homes = new Set(hits.map(({ protein }) => protein?.network).filter(Boolean));
  const asked = {
    field: "asked",
    title: "Asked",
    value: ({ asked }) => asked,
    shows: ({ asked, note }) => [asked, note && html("small", {}, note)],
    saves: ({ asked, note }) => ({ asked, note }),
  };
  const gene = {
    field: "gene",
    title: "Gene",
    value: ({ protein }) => protein?.name.toLowerCase(),
    shows: ({ protein }) =>
      protein && [proteinLink(protein), html("small", {}, `${speciesOf(protein)} · ${protein.id}`)],
    saves: ({ protein }) => ({
      species: protein && speciesOf(protein),
      symbol: protein?.symbol,
      id: protein?.id,
    }),
  };
  const inSpecies = (network) => ({
    field: `network${network.at}`,
    title: network.label,
    isDescending: true,
    value: ({ protein }) => found(protein, network)[0]?.probability,
    shows: ({ protein }) =>
      oneForEachGene(found(protein, network), ({ other }) => other).map(({ other, probability }) =>
        html(
          "div",
          {},
          proteinLink(other),
          " ",
          html("span", { class: "chance" }, chance(probability)),
        ),
      ),
    saves: ({ protein }) => ({
      [`${network.label} gene`]: joined(found(protein, network).map(({ other }) => other.name)),
      [`${network.label} id`]: joined(found(protein, network).map(({ other }) => other.id)),
      [`${network.label} probability`]: joined(
        found(protein, network).map(({ probability }) => chance(probability)),
      ),
    }),
  });
  const others = columnsOf.filter((network) => !(homes.size === 1 && homes.has(network)));
  return {
    rows,
    total: hits.length,
    what: "gene",
    columns: [hits[0]?.asked && asked, gene, ...others.map(inSpecies)].filter(Boolean),
  };
}

/** Each with a name that was asked for, if the hits are a list. */
function tupleTable(hits, { least, size, wanted, columnsOf }, isAll) {
  const isList = Boolean(hits[0]?.asked);
  const own = isAll
    ? [...tuples.values()]
    : [...new Set(hits.map(({ protein }) => protein?.tuple).filter(Boolean))];
  const worth = ({ confidence, members }) => confidence * members.length;
  const all = isList
    ? hits.map((hit) => ({ ...hit, tuple: hit.protein?.tuple }))
    : own
        .sort((a, b) => isAll && (worth(b) - worth(a) || a.number - b.number))
        .map((tuple) => ({ tuple }));
  const within = ({ tuple }, network) =>
    tuple?.members.filter((protein) => protein.network === network) ?? [];
  const species = (tuple) =>
    new Set(tuple.members.map(({ foreign, network }) => foreign || network.label));
  const passes = (tuple) =>
    tuple.confidence >= least &&
    species(tuple).size >= size &&
    wanted.every(({ label }) => species(tuple).has(label));
  const standing = ({ tuple, protein }) => tuple?.number ?? (protein ? "Not aligned" : "Not found");
  const marked = (protein, text) => (protein.foreign ? `${text} (${protein.foreign})` : text);
  const inSpecies = (network) => ({
    field: `network${network.at}`,
    title: network.label,
    value: (row) => within(row, network)[0]?.name.toLowerCase(),
    shows: (row) =>
      within(row, network).map((p) =>
        html("div", {}, proteinLink(p), p.foreign && ` (${p.foreign})`),
      ),
    saves: (row) => ({
      [`${network.label} gene`]: joined(within(row, network).map((p) => marked(p, p.name))),
      [`${network.label} id`]: joined(within(row, network).map((p) => marked(p, p.id))),
    }),
  });
  const columns = [
    isList && { field: "asked", title: "Asked", value: ({ asked }) => asked },
    {
      field: "tuple",
      title: "Tuple",
      value: ({ tuple }) => tuple?.number,
      shows: (row) =>
        row.tuple ? link({ tuple: row.tuple.number }, row.tuple.number) : standing(row),
      saves: (row) => ({ tuple: standing(row) }),
    },
    number(
      "confidence",
      "Confidence",
      ({ tuple }) => tuple?.confidence,
      ({ tuple }) => tuple && chance(tuple.confidence),
    ),
    ...columnsOf.map(inSpecies),
    number("species", "Species", ({ tuple }) => tuple && species(tuple).size),
    number("partners", "Partners", ({ tuple }) => tuple?.partners.size),
  ];
  return {
    rows: all.filter(({ tuple }) => !tuple || passes(tuple)),
    total: all.length,
    what: "tuple",
    columns: columns.filter(Boolean),
  };
}

function moduleTable(hits, { least, wanted }, isAll) {
  const touched = new Set(hits.map(({ protein }) => protein?.tuple?.module));
  const all = [...modules.values()].filter((module) => isAll || touched.has(module));
  const has = ({ tuples }, network) =>
    tuples.some(({ members }) => members.some((p) => p.network === network && !p.foreign));
  const rows = all.filter(
    (module) => module.confidence >= least && wanted.every((network) => has(module, network)),
  );
  const task = ({ terms: [first] }) =>
    first &&
    `${first.term.name} (${first.fits.length ? `in ${labels(first.fits)}` : "in few members of each species"})`;
  const columns = [
    {
      field: "module",
      title: "Module",
      value: ({ module }) => module.number,
      shows: ({ module }) => link({ module: module.number }, module.number),
      saves: ({ module }) => ({ module: module.number }),
    },
    number("tuples", "Tuples", ({ module }) => module.size),
    number(
      "confidence",
      "Confidence",
      ({ module }) => module.confidence,
      ({ module }) => chance(module.confidence),
    ),
    { field: "function", title: "Function", value: ({ module }) => task(module) },
    {
      field: "members",
      title: "Members",
      value: ({ module }) =>
        `${module.network.label}: ${module.tuples.map((tuple) => nameOf(tuple, module.network)).join(", ")}`,
    },
  ];
  return {
    rows: rows.map((module) => ({ module })),
    total: all.length,
    what: "module",
    remark: `A function and its species go by ${evidenceInWords()}.`,
    columns,
  };
}

function familyListing(hits, { wanted, lacks, lost, branch, event, columnsOf }, isAll) {
  const touched = new Set(isAll ? [] : hits.map(({ protein }) => protein?.family));
  const all = [...families.values()].filter(({ number }) => isAll || touched.has(number));
  const passes = (family) =>
    wanted.every((network) => copiesIn(family, network) > 0) &&
    lacks.every((network) => copiesIn(family, network) === 0) &&
    lost.every(({ name }) => family.lostIn.some((species) => species.name === name)) &&
    hasEvent(family, branch, event);
  const inSpecies = (network) => ({
    ...number(`network${network.at}`, network.label, ({ family }) => copiesIn(family, network)),
    saves: ({ family }) => ({
      [`${network.label} count`]: copiesIn(family, network),
      [`${network.label} id`]: joined(
        membersOf(family)
          .filter((protein) => protein.network === network)
          .map(({ id }) => id),
      ),
    }),
  });
  const columns = [
    {
      field: "family",
      title: "Family",
      value: ({ family }) => family.number,
      shows: ({ family }) => link({ family: family.number }, family.number),
      saves: ({ family }) => ({ family: family.number }),
    },
    {
      field: "name",
      title: "Name",
      value: ({ family }) => family.name.toLowerCase(),
      shows: ({ family }) => family.name,
    },
    number("size", "Genes", ({ family }) => family.copies.reduce((sum, count) => sum + count)),
    ...columnsOf.map(inSpecies),
    {
      field: "arose_in",
      title: "Arose in",
      value: ({ family }) => family.origin.label + (family.mayBeOlder ? ", or earlier" : ""),
    },
    {
      field: "lost_in",
      title: "Lost in",
      value: ({ family }) => labels(family.lostIn) || undefined,
    },
  ];
  return {
    rows: all.filter(passes).map((family) => ({ family })),
    total: all.length,
    what: "family",
    columns,
  };
}

const TABLES = {
  genes: geneTable,
  families: familyListing,
  tuples: tupleTable,
  modules: moduleTable,
};
