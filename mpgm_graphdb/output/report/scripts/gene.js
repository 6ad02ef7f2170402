// A gene's page: its counterparts, its family, its tuple and its conserved partners.

function geneDetails(protein, view) {
  const aliases = [...protein.synonyms, ...protein.aliases].filter((name) => name !== protein.name);
  const { network, family, tuple } = protein;
  const doubtful = candidatesOf(protein).filter(({ probability }) => probability < LIKELY);
  const relatives = [
    protein.foreign
      ? html(
          "p",
          {},
          `It is in the network of ${network.label}, but is of ${protein.foreign}, and so has no counterparts.`,
        )
      : data.is_rated && [html("h3", {}, "Counterparts"), counterpartTable(protein)],
    doubtful.length > 0 &&
      html(
        "details",
        {},
        html("summary", {}, counted(doubtful.length, "less likely candidate")),
        candidateTable(doubtful),
      ),
    family > 0 && [html("h3", {}, link({ family }, `Family ${family}`)), familyTable(family)],
    tuple
      ? [
          html(
            "h3",
            {},
            link({ tuple: tuple.number }, `Tuple ${tuple.number}`),
            `, with a confidence of ${chance(tuple.confidence)}`,
          ),
          memberTable(tuple, protein),
        ]
      : [html("h3", {}, "Tuple"), note("It is in no tuple of this alignment.")],
  ];
  const around = data.is_rated
    ? partnerDetails(protein, view)
    : tuple && tuplePartners(tuple, view);
  return [
    html("h2", {}, `${protein.name}, ${speciesOf(protein)}`),
    note(
      uniprotLink(protein),
      network.interactions > 0 && ` · ${counted(protein.degree, "interaction")}`,
      aliases.length > 0 && ` · also ${aliases.slice(0, MOST_LISTED).join(", ")}`,
    ),
    columns(relatives, [around, tuple && tupleContext(tuple)]),
  ];
}

function counterpartTable(protein) {
  const partners = conservedPartnersOf(protein);
  const rows = networks
    .filter((network) => network !== protein.network)
    .flatMap((network) => {
      const found = oneForEachGene(counterpartsOf(protein, network), ({ other }) => other);
      if (!found.length) return [[network.label, "none", "", whyNone(protein, network)]];
      return found.map((couple) => [
        network.label,
        nameCell(couple.other),
        chance(couple.probability),
        evidence(couple, partners),
      ]);
    });
  return plainTable("Counterparts", ["Species", "Gene", "Probability", "Evidence"], rows);
}

function whyNone(protein, network) {
  const reasons = protein.network.why_none[network.at][data.proteins.has_sequence[protein.at]];
  const [withoutHit, withCandidate] = reasons;
  const candidate = candidatesOf(protein).find(({ other }) => other.network === network);
  if (candidate)
    return [
      `${withCandidate} Its best candidate is `,
      proteinLink(candidate.other),
      `, at ${chance(candidate.probability)}.`,
    ];
  if (!hasHit(protein, network)) return withoutHit;
  return data.is_partial
    ? "It has hits there, but this page has no room for them."
    : `${withCandidate} None of its hits is a plausible ortholog.`;
}

function evidence({ other, bits, basis, relation }, partners) {
  const support = partners.flatMap(({ partner, pairs }) =>
    pairs
      .filter(({ near }) => near.other === other)
      .map(({ far }) => `${partner.name}/${far.other.name}`),
  );
  const sequence = {
    score: `Bit score ${bits}.`,
    "third networks": "No score, but third species link them.",
    remote: "Remote: the sequences are only faintly alike.",
  };
  return [
    sequence[basis],
    relation !== "one-to-one" && ` The relation is ${relation}.`,
    basis === "remote" && support.length > 0 && ` Conserved partners: ${support.join(", ")}.`,
  ];
}

function candidateTable(candidates) {
  const rows = candidates.map(({ other, probability, bits }) => [
    speciesOf(other),
    nameCell(other),
    chance(probability),
    bits || "none",
  ]);
  return plainTable("Candidates", ["Species", "Gene", "Probability", "Bit score"], rows);
}

function familyTable(number) {
  const members = oneForEachGene(proteins.filter(({ family }) => family === number));
  const rows = networks.map((network) => {
    const own = members.filter((protein) => protein.network === network);
    const none = network.whole ? "none found in the whole proteome" : "none found";
    return [
      network.label,
      own.length ? separated(own.map(proteinLink)) : data.is_partial ? "none on this page" : none,
    ];
  });
  return plainTable("Family", ["Species", "Genes"], rows);
}

function partnerDetails(protein, view) {
  const [found, { network }] = [conservedPartnersOf(protein), protein];
  const heading = html("h3", {}, "Conserved partners");
  if (protein.foreign) return [];
  if (!network.interactions)
    return [heading, note(`No interactions of ${network.label} are loaded.`)];
  if (network.transferred)
    return [
      heading,
      note(
        `Some interactions of ${network.label} were copied from other species, so none counts as conserved.`,
      ),
    ];
  if (!found.length)
    return [heading, note("None of its interactions is known between their counterparts.")];

  const centre = { name: protein.name, target: { protein: labelOf(protein) }, confidence: 1 };
  const around = found.map(({ partner, seenIn, confidence }) => ({
    name: partner.name,
    target: { protein: labelOf(partner) },
    confidence,
    seenIn,
  }));
  const item = ({ partner, pairs }) => {
    const there = new Set(pairs.map(({ far }) => `${far.other.name} (${far.other.network.label})`));
    return [proteinLink(partner), `, like ${[...there].join(", ")}`];
  };
  return [
    heading,
    figure({
      ...view,
      name: protein.name,
      title: `Conserved partners of ${network.label} ${protein.name}`,
      remark: "Confidence is the chance that both ends have these orthologs.",
      what: "partner",
      centre,
      around,
      between: (a, b) => (a === centre ? b.seenIn : null),
    }),
    html("div", { id: "partners" }, folded(found.map(item), bullets)),
  ];
}
