// The controls above the table: which apply to each kind of table, what they ask for, and in words.

const filters = find("#filters");
const CONTROLS = {
  genes: ["least", "species", "show"],
  families: ["species", "lacks", "lost", "branch", "event", "show"],
  tuples: ["size", "least", "species", "show"],
  modules: ["least", "species"],
};
fill(
  filters.elements.branch,
  {},
  branches.map(({ name, label }) => html("option", { value: name }, label)),
);

/** Under one gene or group, only the choice of columns applies. */
function appliesTo(key, list, isScoped) {
  return isScoped ? key === "show" : CONTROLS[list].includes(key);
}

function showFilters(state, list, isScoped) {
  for (const control of filters.querySelectorAll("[name]")) {
    const { name, type, value } = control;
    if (type === "checkbox") control.checked = state.getAll(name).includes(value);
    else control.value = name === "list" ? list : (state.get(name) ?? "");
    const isUsed = name === "list" ? !isScoped : appliesTo(name, list, isScoped);
    control.closest("#filters > *").hidden = !isUsed;
  }
  find("#least").textContent = list === "genes" ? "Probability" : "Confidence";
}

function filterOf(state, list, isScoped) {
  const values = (key) => (appliesTo(key, list, isScoped) ? state.getAll(key) : []);
  const ticked = (key) => networks.filter(({ name }) => values(key).includes(name));
  const filter = {
    wanted: ticked("species"),
    lacks: ticked("lacks"),
    lost: ticked("lost"),
    least: Number(values("least")[0] ?? 0),
    size: Number(values("size")[0] ?? 0),
    branch: branches.find(({ name }) => name === values("branch")[0]),
    event: Object.keys(EVENT_TITLES).find((kind) => kind === values("event")[0]),
    columnsOf: ticked("show").length ? ticked("show") : networks,
  };
  return { ...filter, inWords: filterInWords(filter) };
}

function filterInWords({ wanted, lacks, lost, least, size, branch, event }) {
  const happened = filters.elements.event.querySelector(`[value="${event ?? ""}"]`).textContent;
  const conditions = [
    wanted.length > 0 && `must have ${labels(wanted)}`,
    lacks.length > 0 && `must lack ${labels(lacks)}`,
    lost.length > 0 && `lost in ${labels(lost)}`,
    least > 0 && `${find("#least").textContent.toLowerCase()} of ${least} or more`,
    size > 0 && `${size} species or more`,
    (branch || event) && happened + (branch ? ` on the branch to ${branch.label}` : ""),
  ].filter(Boolean);
  const losing = branches.filter(
    (one) => lost.some(({ name }) => name === one.name) || (event === "losses" && one === branch),
  );
  const remarks = losing.map(({ about_losses }) => about_losses);
  return conditions.length
    ? [`Filters: ${conditions.join("; ")}.`, ...remarks].join(" ").trim()
    : "";
}
