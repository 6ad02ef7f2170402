// A table that is sorted, shown a page at a time, saved and printed.

const PAGE_ROWS = 20;
const MOST_PRINTED = 2000;
const PLURALS = { family: "families" };

class Listing {
  /** `order` is a field, with a minus in front if it descends. */
  constructor({ rows, columns, total, what, remark }, order) {
    Object.assign(this, { columns, total, what, remark, order });
    const column = columns.find(({ field }) => field === order.replace(/^-/, ""));
    const sign = order.startsWith("-") ? -1 : 1;
    const inOrder = ({ key: a }, { key: b }) =>
      (a === undefined) - (b === undefined) || sign * compare(a, b);
    this.rows = column
      ? rows
          .map((row) => ({ row, key: column.value(row) }))
          .sort(inOrder)
          .map(({ row }) => row)
      : rows;
    this.pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  }

  /** Which rows these are, in words. */
  caption(start, count) {
    const [all, hidden] = [this.rows.length, this.total - this.rows.length];
    const end = Math.min(all, start + count);
    const range =
      end - start < all
        ? `Rows ${(start + 1).toLocaleString("en")} to ${end.toLocaleString("en")} of `
        : "";
    return (
      range +
      (this.rows[0]?.asked ? counted(all, "row") : counted(all, this.what, PLURALS[this.what])) +
      (hidden ? `; the filters hide ${hidden.toLocaleString("en")}` : "")
    );
  }

  /** A browser repeats a heading on every printed page only if that is plain text. */
  draw(start, count, chosen, isPrinted) {
    const cell = (row, { title, value, shows = value, isNumber }) =>
      html(
        "td",
        { "data-title": title, class: Boolean(isNumber) && "number" },
        html("div", {}, shows(row)),
      );
    const line = (row) =>
      html(
        "tr",
        { class: Boolean(chosen) && chosen === (row.module ?? row.tuple ?? row.protein) && "own" },
        this.columns.map((column) => cell(row, column)),
      );
    const head = html(
      "tr",
      {},
      this.columns.map((column) =>
        isPrinted
          ? html("th", { class: Boolean(column.isNumber) && "number" }, column.title)
          : this.#heading(column),
      ),
    );
    return html(
      "table",
      { "aria-labelledby": "count" },
      html("thead", {}, head),
      html("tbody", {}, this.rows.slice(start, start + count).map(line)),
    );
  }

  /** All rows, in the order and with the words and figures that are shown. */
  save(name) {
    const cells = (row) =>
      this.columns.flatMap(({ field, value, shows = value, saves }) =>
        Object.entries(saves?.(row) ?? { [field]: shows(row) }),
      );
    const rows = this.rows.map(cells);
    saveTable(name, [
      rows[0].map(([title]) => title),
      ...rows.map((row) => row.map(([, value]) => value)),
    ]);
  }

  #heading({ field, title, isNumber, isDescending = isNumber }) {
    const turns = isDescending ? [`-${field}`, field, ""] : [field, `-${field}`, ""];
    const direction = { [field]: "ascending", [`-${field}`]: "descending" }[this.order] ?? false;
    const onclick = () => go({ sort: turns[(turns.indexOf(this.order) + 1) % turns.length] });
    return html(
      "th",
      { scope: "col", "aria-sort": direction, class: Boolean(isNumber) && "number" },
      html("button", { type: "button", id: `sort-${field}`, onclick }, title),
    );
  }
}
