// The pages of a tuple and a module.

function tupleDetails(tuple, view) {
  return [
    html("h2", {}, `Tuple ${tuple.number}: ${nameOf(tuple, view.network ?? mainNetwork)}`),
    note(`Its confidence is ${chance(tuple.confidence)}.`),
    columns([memberTable(tuple), tupleContext(tuple)], tuplePartners(tuple, view)),
  ];
}

function memberTable(tuple, own) {
  const rows = tuple.members.map((member) => [
    speciesOf(member),
    nameCell(member),
    chance(member.confidence),
    whyHere(member.placed),
  ]);
  return plainTable(
    "Members",
    ["Species", "Gene", "Confidence", "Why it is here"],
    rows,
    (at) => tuple.members[at] === own,
  );
}

function whyHere({ origin, partner, bits, marks }) {
  const mate = partner ? `${partner.network.label} ${partner.name}` : "another member";
  const how = {
    imported: "Another program put it here.",
    refinement: "Refinement moved it here.",
    percolation: "Its aligned partners brought it here.",
    seed: data.has_given_seeds && "It was given as a seed.",
  };
  return [
    how[origin],
    bits > 0
      ? `It has a bit score of ${bits} with ${mate}.`
      : partner && `It has no hit with ${mate}.`,
    marks > 0 &&
      origin !== "percolation" &&
      `They share ${counted(marks, "conserved interaction")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What `figure` needs to draw tuples, named by their proteins of `network`. */
function tupleFigure(network, centre, around) {
  const node = (tuple) => ({
    tuple,
    name: nameOf(tuple, network),
    target: towards(tuple, network),
    confidence: tuple.confidence,
  });
  return {
    network,
    remark: `A tuple is named by its ${network.label} protein, unless another species is given.`,
    centre: centre && node(centre),
    around: around.map(node),
    between: (a, b) => a.tuple.partners.get(b.tuple),
  };
}

function tupleLink(tuple, network) {
  return link(towards(tuple, network), nameOf(tuple, network));
}

function tuplePartners(tuple, view) {
  const network = view.network ?? mainNetwork;
  const weight = (other) => tuple.partners.get(other).length + other.confidence / 2;
  const around = [...tuple.partners.keys()].sort((a, b) => weight(b) - weight(a));
  const partner = (other) => [
    tupleLink(other, network),
    `, in ${labels(tuple.partners.get(other))}`,
  ];
  const title = `Conserved partners of tuple ${tuple.number}`;
  return [
    html("h3", {}, "Conserved partners"),
    around.length > 0
      ? [
          figure({
            ...view,
            ...tupleFigure(network, tuple, around),
            name: `tuple-${tuple.number}`,
            title,
            what: "partner",
          }),
          folded(around.map(partner), bullets),
        ]
      : note("No two networks join this tuple to the same other one."),
  ];
}

function tupleContext({ module, shared }) {
  return [
    module &&
      html(
        "p",
        {},
        "The tuple is in ",
        link({ module: module.number }, `module ${module.number}`),
        `, of ${module.size} tuples.`,
      ),
    shared.length > 0 && [
      html("h3", {}, "Functions that the tuple’s members share"),
      bullets(shared.map(({ term, holders }) => [termLinks(term), `, in ${holders} members`])),
    ],
  ];
}

function evidenceInWords() {
  return data.evidence ? `only the evidence codes ${data.evidence.join(", ")}` : "any evidence";
}

function moduleDetails(module, view) {
  const network = view.network ?? module.network;
  const inside = (tuple) =>
    module.tuples.reduce((sum, other) => sum + (tuple.partners.get(other)?.length ?? 0), 0);
  const weight = new Map(module.tuples.map((tuple) => [tuple, inside(tuple)]));
  const around = module.tuples.toSorted((a, b) => weight.get(b) - weight.get(a));
  const members = module.tuples.flatMap((tuple) => tuple.members);
  const enriched = ({ term, q }) => {
    const holders = new Set(annotatedWith([term], networks));
    const counts = networks
      .map((own) => [own, members.filter((p) => p.network === own && holders.has(p)).length])
      .filter(([, count]) => count > 0)
      .map(([{ label }, count]) => `${count} of ${label}`);
    return [
      termLinks(term),
      `, q = ${q.toPrecision(2)}. Members that have it by any evidence: ${counts.join(", ") || "none"}.`,
    ];
  };
  const task = module.terms[0]?.term.name;
  const title = `Module ${module.number}${task ? `: ${task}` : ""}`;
  return [
    html("h2", {}, title),
    note(
      `${counted(module.size, "tuple")} with a mean confidence of ${chance(module.confidence)}.`,
      around.length < module.size && ` This page has ${around.length} of them.`,
    ),
    columns(
      [
        html("p", {}, separated(around.map((tuple) => tupleLink(tuple, network)))),
        html("h3", {}, "Functions that are commoner here than by chance"),
        module.terms.length > 0 ? bullets(module.terms.map(enriched)) : note("There are none."),
        note(`The test counts ${evidenceInWords()}.`),
      ],
      figure({
        ...view,
        ...tupleFigure(network, null, around),
        name: `module-${module.number}`,
        title,
        what: "tuple",
      }),
    ),
  ];
}
