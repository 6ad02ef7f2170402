// The page's state is what stands after the # of its address, so every view can be linked to.

const SUBJECTS = ["protein", "family", "tuple", "module"];
const FILTERS = ["size", "least", "species", "lacks", "lost", "branch", "event"];
const ROW_KEYS = ["q", "from", "list", ...FILTERS, "show", "sort"];

function currentState() {
  return new URLSearchParams(location.hash.slice(1));
}

/** Change some of the state. A new search or subject ends the former subject. */
function go(changes, { replace = false } = {}) {
  const state = currentState();
  const ends = (keys, ended) =>
    keys.some((key) => key in changes) && ended.forEach((key) => state.delete(key));
  ends(["q", "from", ...SUBJECTS], [...SUBJECTS, "all"]);
  ends([...ROW_KEYS, ...SUBJECTS], ["page"]);
  ends(["list"], ["sort", ...SUBJECTS]);
  state.delete("at");
  for (const [key, values] of Object.entries(changes)) {
    state.delete(key);
    for (const value of [values].flat()) if (value) state.append(key, value);
  }
  if (`${state}` !== `${currentState()}`) {
    history.replaceState({ scrollY }, "");
    history[replace ? "replaceState" : "pushState"](null, "", `#${state}`);
  }
  dispatchEvent(new Event("navigated"));
}

function addressOf(changes) {
  return `#${new URLSearchParams(changes)}`;
}
