// The pane above the table: one gene, family, tuple or module, or else what the search found.
// Its `scope` says which rows the table has, where those are not the search's.

const WAYS_BACK = { list: "your list", term: "the function", part: "your search" };

function details(state, found) {
  const view = {
    network: networks.find(({ name }) => name === state.get("names")),
    drawAll: state.has("all"),
  };
  const kinds = {
    protein: [(label) => proteins.find((protein) => labelOf(protein) === label), geneDetails],
    family: [(text) => families.get(Number(text)), familyDetails],
    tuple: [(text) => tuples.get(Number(text)), tupleDetails],
    module: [(text) => modules.get(Number(text)), moduleDetails],
  };
  const kind = SUBJECTS.find((key) => state.has(key));
  if (kind) {
    const [lookUp, show] = kinds[kind];
    const subject = lookUp(state.get(kind));
    const back = link({ protein: "" }, `← Back to ${WAYS_BACK[found.kind] ?? "the table"}`);
    return {
      subject,
      scope: subject && scopeOf(kind, subject),
      parts: [
        html("p", { class: "back" }, back),
        subject ? show(subject, view) : note(`This page has no ${kind} “${state.get(kind)}”.`),
      ],
    };
  }
  if (found.kind === "all" && state.get("list") === "families")
    return { parts: speciesTree(state) };
  if (found.kind === "protein") {
    const [{ protein, note: match, others }, ...equals] = found.exact;
    const rest = [...equals.map((hit) => hit.protein), ...others].map(withSpecies);
    const said = [match, rest.length > 0 && [" Other genes of that name: ", separated(rest), "."]];
    return {
      subject: protein,
      parts: [said.some(Boolean) && html("p", { id: "match" }, said), geneDetails(protein, view)],
    };
  }
  if (found.kind === "tuple")
    return { subject: found.tuple, parts: tupleDetails(found.tuple, view) };
  const summaries = {
    all: welcome,
    term: termDetails,
    list: listDetails,
    part: partDetails,
    nothing: () => [],
  };
  return { parts: summaries[found.kind](found) };
}

/** What is saved and printed under one gene or group is that gene, or the group's members. */
function scopeOf(kind, subject) {
  const scopes = {
    protein: () => ({ list: "genes", members: [subject], name: subject.name }),
    family: () => ({ list: "genes", members: membersOf(subject) }),
    tuple: () => ({ list: "genes", members: subject.members }),
    module: () => ({ list: "tuples", members: subject.tuples.flatMap(({ members }) => members) }),
  };
  const { list, members, name } = scopes[kind]();
  const title = name ? `The gene ${name}` : `The members of ${kind} ${subject.number}`;
  return { list, hits: asHits(members), title, file: name ?? `${kind}-${subject.number}`, name };
}

function welcome({ hits }) {
  const examples = hits.slice(0, 3).map(({ protein }) => proteinLink(protein));
  return [
    html("h2", {}, "Where to begin"),
    html(
      "p",
      {},
      "Search for a gene such as ",
      separated(examples),
      ", or paste your list. You will see each gene’s counterparts, its family and its conserved partners. ",
      families.size > 0 && [
        link({ list: "families" }, counted(families.size, "family", "families")),
        " show what each species has gained and lost. ",
      ],
      modules.size > 0 && [
        link({ list: "modules" }, counted(modules.size, "module")),
        " are dense groups that interact in several species, as the subunits of a complex do.",
      ],
    ),
  ];
}

function termDetails({ term, hits, among }) {
  return [
    html("h2", {}, term.name || term.id),
    note(termLinks(term)),
    html(
      "p",
      {},
      among.some(({ annotated }) => annotated) &&
        `${counted(hits.length, "gene has", "genes have")} this function, or a kind or a part of it, by any evidence. `,
      whyNoFunction(among),
    ),
    hits.length > 0 &&
      html(
        "p",
        { class: "choice" },
        "You can also list ",
        link({ list: "tuples" }, "their tuples"),
        ", to filter those by confidence and species, or ",
        link({ list: "families" }, "their families"),
        ".",
      ),
    term.children.length > 0 && [html("h3", {}, "Its kinds and parts"), termList(term.children)],
  ];
}

function termList(some) {
  const shortest = some.toSorted((a, b) => a.name.length - b.name.length);
  return folded(shortest, (part) => bullets(part.map(termLinks)));
}

function partDetails({ partial, terms: near, among, unknown }) {
  return [
    html("h2", {}, "No loaded gene or function has exactly this name"),
    note(near.length > 0 ? whyNoFunction(among) : unknown),
    columns(
      partial.length > 0 && [
        html("h3", {}, "Genes with a name that begins so"),
        folded(partial, (part) => bullets(part.map(withSpecies))),
      ],
      near.length > 0 && [html("h3", {}, "Functions with these words"), termList(near)],
    ),
  ];
}

function listDetails({ hits, home, count, heading, column, species }) {
  const names = (some) => [...new Set(some.map(({ asked }) => asked))];
  const group = (title, some) =>
    some.length > 0 && html("p", {}, html("b", {}, `${title}: ${some.length}. `), some.join(", "));
  return [
    html("h2", {}, `Your list of ${counted(count, "name")}`),
    html(
      "p",
      {},
      heading && `“${heading}” is taken for its heading. `,
      column && `The names are read from column ${column}. `,
      !species && home && `It fits ${home.label} best. `,
      !species && "You can choose its species beside the search.",
    ),
    group(
      "Synonyms and ambiguous names",
      names(hits.filter(({ protein, note }) => protein && note)),
    ),
    group("Not found", names(hits.filter(({ protein }) => !protein))),
  ];
}
