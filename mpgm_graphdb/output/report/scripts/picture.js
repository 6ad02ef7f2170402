// Genes or tuples and the conserved interactions between them, with a legend that is saved along.

const MOST_DRAWN = 30;
const MOST_LINES_OF_A_DOT = 2.5;
const NETWORK_COLOURS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#d55e00",
  "#56b4e9",
  "#8c7a00",
  "#888",
];
const BANDS = [
  { least: 0, colour: "#f3d9a4", text: "Confidence under 0.5" },
  { least: 0.5, colour: "#9ccbec", text: "From 0.5" },
  { least: 0.9, colour: "#2a7fba", text: "From 0.9" },
];
const [FONT, LETTER, LINE, NARROWEST] = [13, 7.2, 19, 520];

/**
 * `around` are in the order in which they deserve a place, and `centre` may be null. `between` gives
 * the networks in which two nodes interact. With `network`, the reader can choose whose names to see.
 */
function figure({ name, title, remark, what, centre, around, between, network, drawAll }) {
  const drawn = drawAll ? around : around.slice(0, MOST_DRAWN);
  const nodes = centre ? [Object.assign(centre, { fx: 0, fy: 0 }), ...drawn] : drawn;
  const every = nodes.flatMap((source, at) =>
    nodes.slice(0, at).flatMap((target) => {
      const seenIn = between(target, source);
      return seenIn ? [{ source, target, seenIn, isMain: !centre || target === centre }] : [];
    }),
  );
  const isDense = every.length > MOST_LINES_OF_A_DOT * nodes.length;
  const edges = isDense && centre ? every.filter(({ isMain }) => isMain) : every;
  const { box, parts } = isDense && !centre ? asGrid(nodes, edges) : asDots(nodes, edges, centre);
  const isCut = drawn.length < around.length;
  const remarks = [
    isCut
      ? `The ${drawn.length} best conserved of ${counted(around.length, what)} are drawn.`
      : `${around.length > 1 ? "All " : ""}${counted(around.length, what)} drawn.`,
    centre && (edges.length < every.length || !centre.tuple)
      ? "Interactions between the partners are left out."
      : "Interactions seen in only one network are left out.",
    remark,
  ];
  const key = legend(edges, remarks, box);
  const top = box.y - 2 * LINE;
  const picture = svg(
    "svg",
    {
      viewBox: [box.x, top, box.width, key.bottom - top].join(" "),
      role: "group",
      "aria-label": title,
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": FONT,
    },
    words(box.x + 4, top + LINE, title, {
      "font-weight": 700,
      "font-size": Math.min(FONT + 2, (FONT * box.width) / (1.15 * LETTER * title.length)),
    }),
    parts,
    key.node,
  );
  const button = (text, onclick) =>
    html("button", { type: "button", id: text.replace(/\W/g, "-"), onclick }, text);
  const options = networks.map((one) =>
    html("option", { value: one.name, selected: one === network }, one.label),
  );
  const choice = html(
    "select",
    { id: "names", onchange: () => go({ names: choice.value }) },
    options,
  );
  const controls = html(
    "p",
    { class: "spread" },
    html(
      "span",
      {},
      Boolean(nodes[0].tuple) && html("label", { class: "choice" }, "Names of ", choice),
    ),
    isCut && button("Draw all", () => go({ all: 1 })),
    button("Save SVG", () => saveSvg(name, picture)),
    button("Save PNG", () => savePng(name, picture)),
  );
  return html("figure", {}, picture, controls);
}

function asDots(nodes, edges, centre) {
  const box = layOut(nodes, edges);
  const lines = edges.toSorted((a, b) => a.isMain - b.isMain).map(strands);
  return { box, parts: [lines, nodes.map((node) => dot(node, node === centre))] };
}

/** Lines would hide one another. A square has a stripe for each network that has the interaction. */
function asGrid(nodes, edges) {
  const margin = LETTER * Math.max(...nodes.map(({ name }) => name.length)) + 2 * LINE;
  const [place, side] = [
    new Map(nodes.map((node, at) => [node, margin + at * LINE])),
    margin + nodes.length * LINE,
  ];
  const square = (x, y, seenIn) => {
    const width = (LINE - 2) / seenIn.length;
    const stripe = (one, at) =>
      svg("rect", { x: x + at * width, y, width, height: LINE - 2, fill: colourOf(one) });
    return svg("g", { class: "square" }, svg("title", {}, labels(seenIn)), seenIn.map(stripe));
  };
  const names = nodes.map((node) => {
    const middle = place.get(node) + LINE / 2;
    return linked(node, "node", [
      circle(margin - 10, middle - 1, 6, colourOfBand(node)),
      words(margin - LINE - 2, middle + 4, node.name, { "text-anchor": "end" }),
      words(0, 0, node.name, { transform: `translate(${middle + 3} ${margin - 4}) rotate(-90)` }),
    ]);
  });
  const squares = edges.flatMap(({ source, target, seenIn }) => [
    square(place.get(source), place.get(target), seenIn),
    square(place.get(target), place.get(source), seenIn),
  ]);
  return {
    box: { x: 0, y: 0, width: Math.max(NARROWEST, side), bottom: side + LINE },
    parts: [squares, names],
  };
}

/** Gives the nodes their places, and returns the box that holds them with their names. */
function layOut(nodes, edges) {
  const reach = (node) => Math.max(24, (LETTER * node.name.length) / 2 + 3);
  d3.forceSimulation(nodes)
    .force("edges", d3.forceLink(edges).distance(90))
    .force("apart", d3.forceManyBody().strength(-260))
    .force(
      "names",
      d3.forceCollide((node) => Math.min(reach(node), 48)),
    )
    .force("x", d3.forceX().strength(0.04))
    .force("y", d3.forceY().strength(0.09))
    .alphaDecay(0.07)
    .stop()
    .tick(70);
  const left = Math.min(...nodes.map((node) => node.x - reach(node)));
  const right = Math.max(...nodes.map((node) => node.x + reach(node)));
  const top = Math.min(...nodes.map((node) => node.y)) - LINE;
  const bottom = Math.max(...nodes.map((node) => node.y)) + 2 * LINE;
  const width = Math.max(NARROWEST, right - left + LINE);
  return { x: (left + right - width) / 2, y: top, width, bottom };
}

function colourOf(network) {
  const at = networks.indexOf(network);
  return NETWORK_COLOURS[at] ?? `hsl(${(at * 137) % 360}, 60%, 50%)`;
}

/** One line for each network that has the interaction, or a faint one between two partners. */
function strands({ source, target, seenIn, isMain }) {
  const [dx, dy] = [target.x - source.x, target.y - source.y];
  const line = (shift, style) => {
    const [x, y] = [(-dy * shift) / Math.hypot(dx, dy), (dx * shift) / Math.hypot(dx, dy)];
    return svg("line", {
      x1: source.x + x,
      y1: source.y + y,
      x2: target.x + x,
      y2: target.y + y,
      ...style,
    });
  };
  if (!isMain) return line(0, { stroke: "#999", "stroke-opacity": 0.35 });
  const style = (network) => ({ stroke: colourOf(network), "stroke-width": 1.4 });
  const lines = seenIn.map((network, at) => line(2 * at - seenIn.length + 1, style(network)));
  return svg("g", {}, svg("title", {}, labels(seenIn)), lines);
}

function circle(cx, cy, r, fill) {
  return svg("circle", { cx, cy, r, fill, stroke: "currentColor" });
}

function words(x, y, text, more = {}) {
  const halo = { "paint-order": "stroke", "stroke-width": 3, "stroke-linejoin": "round" };
  return svg("text", { x, y, fill: "currentColor", ...halo, ...more }, text);
}

function colourOfBand({ confidence }) {
  return BANDS.findLast(({ least }) => confidence >= least).colour;
}

function linked({ target }, kind, parts) {
  return svg("a", { href: addressOf(target), class: kind, tabindex: -1 }, parts);
}

function dot(node, isCentre) {
  const [{ name, x, y }, radius] = [node, isCentre ? 11 : 7];
  return linked(node, isCentre ? "centre" : "node", [
    circle(x, y, radius, colourOfBand(node)),
    words(x, y + radius + FONT, name, {
      "text-anchor": "middle",
      "font-weight": isCentre ? 700 : 400,
    }),
  ]);
}

function legend(edges, remarks, box) {
  const used = new Set(edges.flatMap((edge) => (edge.isMain ? edge.seenIn : [])));
  const stroke = (colour) => (x, y) =>
    svg("line", { x1: x, x2: x + 14, y1: y, y2: y, stroke: colour, "stroke-width": 2 });
  const rows = [
    BANDS.map(({ colour, text }) => [text, (x, y) => circle(x + 7, y, 6, colour)]),
    [
      ["Interacts in:"],
      ...networks.filter((one) => used.has(one)).map((one) => [one.label, stroke(colourOf(one))]),
      ...(edges.some((edge) => !edge.isMain)
        ? [["conserved between partners", stroke("#bbb")]]
        : []),
    ],
    ...remarks.map((text) => [[text]]),
  ];
  const node = svg("g", { class: "key" });
  let y = box.bottom;
  for (const row of rows) {
    let x = box.x + 4;
    for (const [text, sign] of row) {
      const [indent, width] = [sign ? 18 : 0, LETTER * text.length + 14];
      if (sign && x + indent + width > box.x + box.width) [x, y] = [box.x + 4, y + LINE];
      fill(node, {}, [sign?.(x, y), words(x + indent, y + 4, text)]);
      x += indent + width;
    }
    y += LINE;
  }
  return { node, bottom: y };
}
