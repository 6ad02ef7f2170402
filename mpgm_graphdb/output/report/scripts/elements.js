// Small parts of the page. Users' text enters it only as text nodes and as values of attributes.

const MOST_LISTED = 8;
const UNIPROT = new RegExp(data.naming.uniprot);

const find = (selector) => document.querySelector(selector);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function note(...children) {
  return html("p", { class: "note" }, children);
}

function link(changes, ...children) {
  return html("a", { href: addressOf(changes) }, children);
}

function outside(href, text, title) {
  return html("a", { href, title, target: "_blank", rel: "noreferrer" }, text);
}

function proteinLink(protein) {
  return link({ protein: labelOf(protein) }, protein.name);
}

/** To a tuple, as seen from its member of `network` if it has one. */
function towards(tuple, network) {
  const face = faceOf(tuple, network);
  return face.network === network ? { protein: labelOf(face) } : { tuple: tuple.number };
}

function uniprotLink(protein) {
  const accession = [protein.id, ...protein.aliases]
    .map((name) => spellings(name).at(-1))
    .find((name) => UNIPROT.test(name));
  const page = `https://www.uniprot.org/uniprotkb/${accession}/entry`;
  return accession ? outside(page, protein.id, "Open in UniProt") : protein.id;
}

function termLinks(term) {
  const page = `https://amigo.geneontology.org/amigo/term/${encodeURIComponent(term.id)}`;
  return [
    link({ q: term.id }, term.name || term.id),
    " (",
    outside(page, term.id, "Open in AmiGO"),
    ")",
  ];
}

function speciesOf({ network, foreign }) {
  return foreign ? `${foreign}, in the ${network.label} network` : network.label;
}

function withSpecies(protein) {
  return [proteinLink(protein), ` (${speciesOf(protein)}, ${protein.id})`];
}

function nameCell(protein) {
  const id = uniprotLink(protein);
  return [proteinLink(protein), protein.id !== protein.name && html("small", {}, id)];
}

function labels(some) {
  return some.map(({ label }) => label).join(", ");
}

/** As the commands print it. */
function chance(value) {
  return value.toFixed(3);
}

function counted(number, one, many = `${one}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

function separated(items, separator = ", ") {
  return items.flatMap((item, at) => (at ? [separator, item] : [item]));
}

function bullets(items) {
  return html(
    "ul",
    {},
    items.map((item) => html("li", {}, item)),
  );
}

function columns(...parts) {
  return html(
    "div",
    { class: "columns" },
    parts.filter(Boolean).map((part) => html("div", {}, part)),
  );
}

/** The first few items, and the rest behind a click. */
function folded(items, draw) {
  const rest = items.slice(MOST_LISTED);
  const more =
    rest.length > 0 &&
    html("details", {}, html("summary", {}, `${rest.length.toLocaleString("en")} more`));
  if (more) more.addEventListener("toggle", () => more.append(draw(rest)), { once: true });
  return [draw(items.slice(0, MOST_LISTED)), more];
}

function plainTable(name, titles, rows, isOwn = () => false) {
  const head = html(
    "tr",
    {},
    titles.map((title) => html("th", {}, title)),
  );
  const body = rows.map((cells, at) =>
    html(
      "tr",
      { class: isOwn(at) && "own" },
      cells.map((cell, column) =>
        html("td", { "data-title": titles[column] }, html("div", {}, cell)),
      ),
    ),
  );
  return html("table", { "aria-label": name }, html("thead", {}, head), html("tbody", {}, body));
}
