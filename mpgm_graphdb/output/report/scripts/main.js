// Ties the controls to the address, and the address to what is shown.

const [box, pane] = [find("#search"), find("#details")];
const pageTitle = document.title;
const shown = { question: null, found: null, rows: null, listing: null, subject: null, page: 1 };

function update() {
  const state = currentState();
  const [text, focused] = [state.get("q") ?? "", document.activeElement.id];
  const question = JSON.stringify([text, state.get("from")]);
  const species = networks.find(({ name }) => name === state.get("from"));
  if (question !== shown.question) Object.assign(shown, { question, found: search(text, species) });
  const { subject, scope, parts } = details(state, shown.found);
  pane.replaceChildren();
  fill(pane, {}, [parts]);
  document.title = subject ? `${pane.querySelector("h2").textContent} · ${pageTitle}` : pageTitle;
  document.body.classList.toggle(
    "is-asking",
    [...state.keys()].some((key) => key !== "at"),
  );

  const usual = data.is_rated ? "genes" : "tuples";
  const list =
    scope?.list ?? (Object.hasOwn(TABLES, state.get("list")) ? state.get("list") : usual);
  showSearch(scope ? (scope.name ?? "") : text, species);
  showFilters(state, list, Boolean(scope));

  const rows = JSON.stringify([...ROW_KEYS, ...SUBJECTS].map((key) => state.getAll(key)));
  if (rows !== shown.rows) {
    const filter = filterOf(state, list, Boolean(scope));
    const table = TABLES[list](
      (scope ?? shown.found).hits,
      filter,
      !scope && shown.found.kind === "all",
    );
    const listing = new Listing(table, state.get("sort") ?? "");
    Object.assign(shown, { rows, listing, file: scope?.file ?? list });
    const what = scope ? `${scope.title}.` : searchInWords(text, shown.found, list, species);
    find("#scope").textContent = [what, filter.inWords, listing.remark].filter(Boolean).join(" ");
  }
  Object.assign(shown, { subject, isUnknown: !scope && shown.found.kind === "nothing" });
  shown.page = Math.min(Math.max(Math.floor(state.get("page")) || 1, 1), shown.listing.pages);
  showRows();
  if (focused && document.activeElement.id !== focused)
    (document.getElementById(focused) ?? pane).focus({ preventScroll: true });
}

function showSearch(text, species) {
  if (box.value !== text) box.value = text;
  box.rows = Math.min(text.split("\n").length, 4);
  find("[name=from]").value = species?.name ?? "";
}

function searchInWords(text, { kind, count }, list, species) {
  if (kind === "all")
    return list === "genes" ? `All genes of ${(species ?? mainNetwork).label}.` : `All ${list}.`;
  const asked = kind === "list" ? `your list of ${counted(count, "name")}` : `“${text.trim()}”`;
  return `The ${list} for ${asked}${species ? ` in ${species.label}` : ""}.`;
}

function showRows(isPrinted = false) {
  const { listing, found, page, subject, isUnknown } = shown;
  const [start, count] = isPrinted ? [0, MOST_PRINTED] : [(page - 1) * PAGE_ROWS, PAGE_ROWS];
  find("#count").textContent = isUnknown
    ? `${found.hits[0].note} No function in use has these words.`
    : listing.caption(start, count);
  const table = listing.rows.length ? listing.draw(start, count, subject, isPrinted) : "";
  find("#table").replaceChildren(table);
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
find("#save").addEventListener("click", () => shown.listing.save(shown.file));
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
  const target = changes.at
    ? find("#inputs")
    : changes.branch || (changes.list && changes.list !== "families")
      ? find("#results")
      : pane;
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
addEventListener("beforeprint", () => showRows(true));
addEventListener("afterprint", () => showRows());

history.replaceState(null, "");
update();
arrive();
box.disabled = false;
find("#explorer").removeAttribute("aria-busy");
