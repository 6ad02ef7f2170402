// Files that the reader saves: a table as TSV, and a picture as SVG or PNG.

const PNG_SCALE = 3;

/** What a spreadsheet would run as a formula, or turn into a date or into another number. */
const NOT_LEFT_ALONE = new RegExp(
  [
    "^'*[=+@-]",
    "^(jan|feb|mar(ch)?|apr(il)?|may|june?|july?|aug|sept?|oct|nov|dec)-?\\d+$",
    "^(0\\d+|\\d{12,}|\\d+(\\.\\d+)?e[+-]?\\d+|\\d+[-/]\\d+)$",
  ].join("|"),
  "i",
);

function save(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: `${data.name}.${name}`.replace(/[^\p{L}\p{N}._-]/gu, "_") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function saveTable(name, rows) {
  const cell = (value) => {
    if (typeof value !== "string") return value ?? "";
    const text = NOT_LEFT_ALONE.test(value) ? `'${value}` : value;
    return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = rows.map((row) => `${row.map(cell).join("\t")}\n`);
  save(`${name}.tsv`, new Blob(lines, { type: "text/tab-separated-values" }));
}

/** In dark ink on white, whatever the theme, and without its links. */
function standalone(picture) {
  const { x, y, width, height } = picture.viewBox.baseVal;
  const copy = fill(picture.cloneNode(true), { width, height, color: "#1c2530" }, []);
  copy.prepend(svg("rect", { x, y, width, height, fill: "#fff" }));
  for (const node of copy.querySelectorAll("a"))
    node.replaceWith(svg("g", {}, [...node.childNodes]));
  for (const text of copy.querySelectorAll("text")) text.setAttribute("stroke", "#fff");
  return new XMLSerializer().serializeToString(copy);
}

function saveSvg(name, picture) {
  save(`${name}.svg`, new Blob([standalone(picture)], { type: "image/svg+xml" }));
}

async function savePng(name, picture) {
  const image = html("img", {
    src: `data:image/svg+xml,${encodeURIComponent(standalone(picture))}`,
  });
  await image.decode();
  const [width, height] = [image.width * PNG_SCALE, image.height * PNG_SCALE];
  const canvas = html("canvas", { width, height });
  canvas.getContext("2d").drawImage(image, 0, 0, width, height);
  canvas.toBlob((blob) => save(`${name}.png`, blob));
}
