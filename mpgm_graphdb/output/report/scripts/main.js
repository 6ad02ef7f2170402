// Ties the controls to the address, and the address to what is shown.

const [box, filters, pane] = [find("#search"), find("#filters"), find("#details")];
const pageTitle = document.title;
const shown = { question: null, found: null, rows: null, listing: null, subject: null, page: 1 };

function update() {
  const state = currentState();
  const [text, focused] = [state.get("q") ?? "", document.activeElement.id];
  const list = Object.hasOwn(TABLES, state.get("list"))
    ? state.get("list")
    : data.is_rated
      ? "genes"
      : "tuples";
  showControls(state, text, list);

  const question = JSON.stringify([text, state.get("from")]);
  const species = networks.find(({ name }) => name === state.get("from"));
  if (question !== shown.question) Object.assign(shown, { question, found: search(text, species) });
  const { subject, parts } = details(state, shown.found);
  pane.replaceChildren();
  fill(pane, {}, [parts]);
  document.title = subject ? `${pane.querySelector("h2").textContent} · ${pageTitle}` : pageTitle;

  const rows = JSON.stringify(ROW_KEYS.map((key) => state.getAll(key)));
  if (rows !== shown.rows) {
    const wanted = networks.filter(({ name }) => state.getAll("species").includes(name));
    const filter = { wanted, least: Number(state.get("least")), size: Number(state.get("size")) };
    const table = TABLES[list](shown.found.hits, filter, shown.found.kind === "all");
    Object.assign(shown, { rows, list, listing: new Listing(table, state.get("sort") ?? "") });
  }
  shown.subject = subject;
  shown.page = Math.min(Math.max(Math.floor(state.get("page")) || 1, 1), shown.listing.pages);
  showRows();
  if (focused && document.activeElement.id !== focused)
    (document.getElementById(focused) ?? pane).focus({ preventScroll: true });
}

function showControls(state, text, list) {
  if (box.value !== text) box.value = text;
  box.rows = Math.min(text.split("\n").length, 4);
  for (const name of ["from", "size", "least"])
    find(`[name=${name}]`).value = state.get(name) ?? "";
  filters.elements.list.value = list;
  for (const tick of filters.querySelectorAll("input"))
    tick.checked = state.getAll("species").includes(tick.value);
  find("#size").hidden = list !== "tuples";
  find("#least").textContent = list === "genes" ? "Probability" : "Confidence";
}

function showRows(start = (shown.page - 1) * PAGE_ROWS, count = PAGE_ROWS) {
  const { listing, found, page, subject } = shown;
  const nothing = `No gene or function ${data.is_partial ? "on this page" : "of these species"} is named “${box.value.trim()}”.`;
  find("#count").textContent = found.kind === "nothing" ? nothing : listing.caption(start, count);
  find("#table").replaceChildren(listing.rows.length ? listing.draw(start, count, subject) : "");
  find("#save").disabled = !listing.rows.length;
  find("#pages").hidden = listing.pages < 2;
  // A disabled button would lose the focus.
  find("#previous").setAttribute("aria-disabled", page === 1);
  find("#next").setAttribute("aria-disabled", page === listing.pages);
}

function turnTo(page) {
  if (page >= 1 && page <= shown.listing.pages) go({ page: page > 1 && page });
}

/** To where the reader was, or else to what the address is about. */
function arrive() {
  const state = currentState();
  if (history.state) scrollTo(0, history.state.scrollY);
  else if (state.get("at") === "inputs") find("#inputs").scrollIntoView();
  else if (`${state}`) find("#explorer").scrollIntoView();
}

// The letters of one search are one step of the history. Emptying the box begins the next.
let typed = null;
box.addEventListener("input", () => {
  const goesOn =
    typed !== null &&
    (box.value.startsWith(typed) || (box.value !== "" && typed.startsWith(box.value)));
  typed = box.value;
  go({ q: box.value }, { replace: goesOn });
});
box.addEventListener("blur", () => (typed = null));
box.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey) return;
  event.preventDefault();
  pane.focus();
});
find("#asking").addEventListener(
  "change",
  ({ target }) => target.name === "from" && go({ from: target.value }),
);
filters.addEventListener("change", ({ target: { name } }) =>
  go({ [name]: new FormData(filters).getAll(name) }),
);
find("#save").addEventListener("click", () => shown.listing.save(shown.list));
find("#previous").addEventListener("click", () => turnTo(shown.page - 1));
find("#next").addEventListener("click", () => turnTo(shown.page + 1));
find("#skip").addEventListener("click", () => find("#results").focus());

// A link within the page keeps the search and the filters.
document.addEventListener("click", (event) => {
  const anchor = event.target.closest('a[href^="#"]');
  if (!anchor || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const changes = Object.fromEntries(new URLSearchParams(anchor.getAttribute("href").slice(1)));
  go(changes);
  const target = changes.at ? find("#inputs") : changes.list ? find("#results") : pane;
  target.focus({ preventScroll: true });
  const { top } = target.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) target.scrollIntoView();
});

history.scrollRestoration = "manual";
addEventListener("navigated", update);
addEventListener("hashchange", () => {
  typed = null;
  update();
  arrive();
});
addEventListener("beforeprint", () => showRows(0, MOST_PRINTED));
addEventListener("afterprint", () => showRows());

history.replaceState(null, "");
update();
arrive();
box.disabled = false;
find("#explorer").removeAttribute("aria-busy");
