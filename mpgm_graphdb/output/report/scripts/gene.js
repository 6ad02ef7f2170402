// A gene's page: its counterparts, its family, its tuple and its conserved partners.

function geneDetails(protein, view) {
  const aliases = [...protein.synonyms, ...protein.aliases].filter((name) => name !== protein.name);
  const { network, tuple } = protein;
  const family = families.get(protein.family);
  const doubtful = candidatesOf(protein).filter(({ probability }) => probability < LIKELY);
  const relatives = [
    protein.foreign
      ? html("p", {}, say("FOREIGN", { host: network.title, species: protein.foreign }))
      : data.is_rated && [html("h3", {}, "Counterparts"), counterpartTable(protein)],
    doubtful.length > 0 &&
      html(
        "details",
        {},
        html("summary", {}, counted(doubtful.length, "candidate"), ` under ${LIKELY}`),
        candidateTable(protein, doubtful),
      ),
    family && [html("h3", {}, familyLink(family)), familyTable(family)],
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
  const rows = networks
    .filter((network) => network !== protein.network)
    .flatMap((network) => {
      const found = oneForEachGene(counterpartsOf(protein, network), ({ other }) => other);
      if (!found.length) return [[network.label, "none", "", whyNone(protein, network)]];
      return found.map((couple) => [
        network.label,
        nameCell(couple.other),
        chance(couple.probability),
        evidence(protein, couple),
      ]);
    });
  return plainTable("Counterparts", ["Species", "Gene", "Probability", "Evidence"], rows);
}

function evidence(protein, { other, probability, bits, basis, relation }) {
  const sequence = {
    score: `Bit score ${bits}.`,
    "third networks": "No score, but third species link them.",
    remote: "Remote: the sequences are only faintly alike.",
  };
  const isNearMiss = probability < LIKELY;
  const supporters = basis === "remote" || isNearMiss ? supportersOf(protein, other) : [];
  const names = supporters.map(([own, theirs]) => `${own.name}/${theirs.name}`);
  return [
    sequence[basis],
    !isNearMiss && relation !== "one-to-one" && ` The relation is ${relation}.`,
    names.length > 0 &&
      ` ${isNearMiss ? "Supporting" : "Conserved"} partners: ${names.join(", ")}.`,
  ];
}

function candidateTable(protein, candidates) {
  const rows = candidates.map((couple) => [
    speciesOf(couple.other),
    nameCell(couple.other),
    chance(couple.probability),
    evidence(protein, couple),
  ]);
  return plainTable("Candidates", ["Species", "Gene", "Probability", "Evidence"], rows);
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
