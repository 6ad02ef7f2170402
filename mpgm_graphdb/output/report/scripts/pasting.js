// The names in a pasted text, which may be a table with a heading and columns of numbers.

const NUMBER = /^[-+−]?\d+(?:[.,]\d+)*(?:e[-+]?\d+)?%?$|^NA$/i;

function headingWords(cell) {
  const found = cell.match(/UniProt(KB)?|[A-Z]+(?![a-z])s?|[A-Z]?[a-z]+|\d+/g) ?? [];
  return found.map((word) => word.toLowerCase().replace(/s$/, ""));
}

function isHeading(cell) {
  const words = headingWords(cell);
  const isKnown =
    words.every((word) => data.naming.column_words.includes(word)) || words.at(-1) === "symbol";
  return isKnown && words.some((word) => data.naming.headings.includes(word));
}

/** Gives the `names`, any `heading`, and the number of their `column` if the text is a table. */
function pasted(text) {
  const lines = text.split(/ *[\r\n]+ */).filter((line) => line.trim());
  const table = lines.length > 1 && asTable(lines);
  if (table) return columnOfNames(table, lines[0]);
  const items = lines.length > 1 ? lines : partsOf(text);
  const heading = items.length > 1 && isHeading(items[0]) && items[0];
  return { heading, names: (heading ? items.slice(1) : lines).map((line) => line.trim()) };
}

/** Tabs make a table. Other separators make one only if numbers stand beside the names. */
function asTable(lines) {
  const isUsual = (rows, test) => 3 * rows.filter(test).length >= 2 * rows.length;
  for (const separator of ["\t", ";", ",", /\s+/]) {
    const rows = lines.map((line) => line.split(separator).map((cell) => cell.trim()));
    const hasNumbers = isUsual(
      rows.slice(1),
      (row) => row.length > 1 && row.some((cell) => NUMBER.test(cell)),
    );
    if (separator === "\t" ? isUsual(rows, (row) => row.length > 1) : hasNumbers) return rows;
  }
  return null;
}

function columnOfNames(rows, firstLine) {
  const [top, body] = [rows[0], rows.slice(1)];
  const isNumeric = body[0].map(
    (_, at) => 2 * body.filter((row) => NUMBER.test(row[at] ?? "")).length > body.length,
  );
  const hasHeading = top.some(
    (cell, at) => isHeading(cell) || (isNumeric[at] && cell && !NUMBER.test(cell)),
  );
  const isAligned = hasHeading && top.length === body[0].length;
  const headed = data.naming.headings
    .map((word) => top.findIndex((cell) => isHeading(cell) && headingWords(cell).includes(word)))
    .find((at) => isAligned && at >= 0);
  const column = headed ?? Math.max(0, isNumeric.indexOf(false));
  const names = (hasHeading ? body : rows).map((row) => row[column]).filter(Boolean);
  return { heading: hasHeading && firstLine.replaceAll("\t", " "), column: column + 1, names };
}
