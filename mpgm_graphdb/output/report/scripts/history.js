// The species tree and the families that `history.py` wrote.

const branches = data.history.branches.map((branch) => ({
  ...branch,
  gains: 0,
  first_found: 0,
  duplications: 0,
  losses: 0,
}));
const families = new Map();

eachRow(data.history.families, (at, columns) => {
  const [origin, mayBeOlder] = [branches[columns.origin[at]], Boolean(columns.may_be_older[at])];
  const speciesIn = (column) => column[at].map((place) => data.history.species[place]);
  const birth = { branch: origin, kind: mayBeOlder ? "first_found" : "gains", count: 1 };
  families.set(columns.number[at], {
    number: columns.number[at],
    name: columns.name[at],
    origin,
    mayBeOlder,
    copies: columns.copies[at],
    lostIn: speciesIn(columns.lost_in),
    notFoundIn: speciesIn(columns.not_found_in),
    tree: columns.tree[at],
    events: [birth],
  });
});
for (const [number, isLoss, branch, count] of data.history.changes) {
  const kind = isLoss ? "losses" : "duplications";
  families.get(number).events.push({ branch: branches[branch], kind, count });
}
for (const { events } of families.values())
  for (const { branch, kind, count } of events) branch[kind] += count;

const speciesPlaces = new Map(data.history.species.map(({ name }, at) => [name, at]));

/** The pieces of a split gene model count as one. */
function copiesIn(family, { name }) {
  return family.copies[speciesPlaces.get(name)];
}

/** Either `branch` or `kind` may be left open. */
function hasEvent({ events }, branch, kind) {
  return events.some((one) => (!branch || one.branch === branch) && (!kind || one.kind === kind));
}

/** A leaf of a gene tree is a place among the proteins, or the label of one that the page lacks. */
function leavesOf(node) {
  return Array.isArray(node) ? node.slice(2).flatMap(leavesOf) : [node];
}

/** One protein for each gene of the family that the page has. */
function membersOf(family) {
  return leavesOf(family.tree)
    .filter(Number.isInteger)
    .sort((a, b) => a - b)
    .map((at) => proteins[at]);
}
