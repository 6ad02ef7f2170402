// The species tree with the events on its branches, and the page of a family.

const EVENT_TITLES = {
  gains: "Gains",
  first_found: "First found",
  duplications: "Duplications",
  losses: "Losses",
};

/** The lines before each row of a tree, from the depth of each. A node comes before its children. */
function twigsOf(depths) {
  const hasLaterSister = [];
  const twigs = depths.toReversed().map((depth) => {
    const above = Array.from({ length: depth }, (_, at) => (hasLaterSister[at + 1] ? "│ " : "  "));
    above[depth - 1] = hasLaterSister[depth] ? "├╴" : "└╴";
    hasLaterSister.length = depth;
    hasLaterSister[depth] = true;
    return html("span", { class: "twigs", "aria-hidden": true }, above.join(""));
  });
  return twigs.reverse();
}

function speciesTree(state) {
  if (!families.size) return note("There are no families, for lack of scores or sequences.");
  const placed = branches.filter(({ depth }) => depth !== null);
  const twigs = twigsOf(placed.map(({ depth }) => depth));
  const listing = (branch, event, text) => {
    const unfiltered = Object.fromEntries(FILTERS.map((key) => [key, ""]));
    return link({ ...unfiltered, list: "families", branch: branch.name, event }, text);
  };
  const none = (branch, kind) => (kind === "losses" && !branch.shows_losses ? "not known" : "0");
  const rows = placed.map((branch, at) => [
    [twigs[at], listing(branch, "", branch.label)],
    ...Object.keys(EVENT_TITLES).map((kind) =>
      branch[kind] ? listing(branch, kind, branch[kind].toLocaleString("en")) : none(branch, kind),
    ),
  ]);
  const isChosen = (at) => placed[at].name === state.get("branch");
  const table = plainTable("Tree", ["Branch", ...Object.values(EVENT_TITLES)], rows, isChosen);
  table.className = "tree counts";
  return [
    html("h2", {}, "The species tree, with the history of the families"),
    columns(table, [
      html("p", {}, "Click a branch or a number to list its families. ", data.history.source),
      note(
        "A family that is first found on a branch may be older, since no complete species outside ",
        "is near enough to tell. Duplications count the new copies. A loss counts only in a ",
        "complete species, and only if the gene would have been found there.",
      ),
    ]),
  ];
}

function familyLink(family) {
  return link({ family: family.number }, `Family ${family.number}: ${family.name}`);
}

function familyDetails(family) {
  const { origin, mayBeOlder } = family;
  return [
    html("h2", {}, `Family ${family.number}: ${family.name}`),
    note(
      "These genes probably come from one ancestral gene. ",
      mayBeOlder
        ? `It is first found in ${origin.label}, and may be older.`
        : `It arose in ${origin.label}.`,
    ),
    familyTable(family),
    html("h3", {}, "Its tree, and the partners of each copy"),
    geneTree(family),
  ];
}

function familyTable(family) {
  const members = membersOf(family);
  const isAmong = (some, { name }) => some.some((species) => species.name === name);
  const whyEmpty = (network) => {
    if (copiesIn(family, network) > 0) return "none on this page";
    if (isAmong(family.lostIn, network)) return "lost";
    return isAmong(family.notFoundIn, network) || family.mayBeOlder
      ? "not found, which does not show a loss"
      : "not found, and it split off before the family arose";
  };
  const rows = networks.map((network) => {
    const own = members.filter((protein) => protein.network === network);
    return [network.label, own.length ? separated(own.map(proteinLink)) : whyEmpty(network)];
  });
  return plainTable("Family", ["Species", "Genes"], rows);
}

function geneTree(family) {
  const flatten = (node, depth) => [
    { node, depth },
    ...(Array.isArray(node) ? node.slice(2).flatMap((child) => flatten(child, depth + 1)) : []),
  ];
  const nodes = flatten(family.tree, 0);
  const twigs = twigsOf(nodes.map(({ depth }) => depth));
  const accessions = proteins.filter((protein) => protein.family === family.number);
  const cells = (node) => {
    if (!Array.isArray(node))
      return Number.isInteger(node)
        ? [
            [proteinLink(proteins[node]), ` (${proteins[node].network.label})`],
            partnerCell(proteins[node], accessions),
          ]
        : [node, "It is not on this page."];
    const [event, branch] = [data.history.events[node[0]], branches[node[1]]];
    return [html(event === "duplication" ? "b" : "span", {}, `${event} in ${branch.label}`), ""];
  };
  const rows = nodes.map(({ node }, at) =>
    cells(node).map((cell, column) => (column ? cell : [twigs[at], cell])),
  );
  const table = plainTable("Gene tree", ["Event or gene", "Partners"], rows);
  table.className = "tree";
  return table;
}

/** The partners of all accessions of the protein's gene. */
function partnerCell(protein, accessions) {
  if (!protein.network.interactions)
    return `No interactions of ${protein.network.label} are loaded.`;
  const own = accessions.filter(({ gene }) => gene === protein.gene).flatMap(partnersOf);
  const byName = new Map(own.map((partner) => [partner.name, partner]));
  const partners = [...byName.values()].sort((a, b) => compare(a.name, b.name));
  if (!partners.length) return data.interactions ? "None is known." : "None is conserved.";
  return folded(partners, (some) => html("span", {}, separated(some.map(proteinLink))));
}
