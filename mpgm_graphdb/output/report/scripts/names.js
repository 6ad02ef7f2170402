// From the names that the reader gives to proteins, by the rules of `insight/names/naming.py`.

const [ID, SYNONYM] = [0, 3];
const { case_blind: CASE_BLIND, long_list: LONG_LIST, one_species: ONE_SPECIES } = data.naming;
const SPELLINGS = data.naming.spellings.map((rule) => new RegExp(...rule));
const ACCESSION = new RegExp(data.naming.accession);

function spellings(name) {
  const forms = [name];
  for (const rule of /^[\p{L}\p{N}]*$/u.test(name) ? [] : SPELLINGS) {
    const plainer = forms.at(-1).match(rule)?.findLast(Boolean);
    if (plainer && plainer !== forms.at(-1)) forms.push(plainer);
  }
  return forms;
}

function formsOf(name) {
  const bare = name.trim().replace(/^["'“”‘’[\]]+|["'“”‘’[\]]+$/g, "");
  return [...new Set([name.trim(), bare, bare.replace(/\s+\(.*\)$/, "")].flatMap(spellings))];
}

/** Each way to read the text as a species and a name. */
function readingsOf(text) {
  const readings = [
    /^(?<species>[^:]+):(?<rest>.+)$/s,
    /^(?<species>.+) (?<rest>\S+)$/s,
    /^(?<rest>\S+) \(?(?<species>.+?)\)?$/s,
  ];
  return readings.map((rule) => text.match(rule)?.groups).filter(Boolean);
}

/** The networks that a text like `human:TP53` names, and the spellings to look for. */
function asked(text, among) {
  for (const { species: prefix, rest } of readingsOf(text)) {
    const letters = prefix.toLowerCase().replace(/[^a-z0-9]/g, "");
    const byName = networks.filter(({ name }) => name.toLowerCase() === prefix.toLowerCase());
    const called = byName.length ? byName : networks.filter((one) => one.called.includes(letters));
    if (called.length)
      return {
        within: called.filter((one) => among.includes(one)),
        forms: [...formsOf(rest), text],
      };
  }
  return { within: null, forms: formsOf(text) };
}

const namesOf = (protein) => [[protein.id], [protein.symbol], protein.aliases, protein.synonyms];
const partsOf = (text) =>
  text
    .split(/[,;\t\n]|\/\/\//)
    .map((part) => part.trim())
    .filter(Boolean);
const wordsOf = (text) => text.split(/\s+/);

/** As `Doubt`, in one number. */
function doubtOf(protein, forms) {
  const doubts = forms.flatMap((form, spelling) =>
    namesOf(protein).flatMap((others, kind) =>
      others
        .filter((other) => other.toLowerCase() === form.toLowerCase())
        .map((other) => {
          const [isForeign, isOtherCase] = [Boolean(protein.foreign), other !== form];
          const rank = 32 * spelling + 16 * (kind !== ID) + 8 * isForeign + 2 * kind + isOtherCase;
          return { protein, rank, spelling, isForeign, kind, isOtherCase };
        }),
    ),
  );
  return best(doubts)[0];
}

/** Where a species is named, another species' protein in its network counts only by its id. */
function isOnlyAGuest({ isForeign, kind }) {
  return isForeign && kind !== ID;
}

function best(found) {
  const least = Math.min(...found.map(({ rank }) => rank));
  return found
    .filter(({ rank }) => rank === least)
    .sort((a, b) => compare(labelOf(a.protein), labelOf(b.protein)));
}

/** For each name in the texts, the proteins that fit it best in each network. */
function fitting(texts, among) {
  const pieces = new Set(
    texts.flatMap((text) => [text, ...partsOf(text).flatMap((part) => [part, ...wordsOf(part)])]),
  );
  const questions = new Map([...pieces].map((name) => [name, asked(name, among)]));
  const holders = new Map(
    [...questions.values()].flatMap(({ forms }) =>
      forms.map((form) => [form.toLowerCase(), new Set()]),
    ),
  );
  holders.delete("");
  const note = (name, protein) => holders.get(name.toLowerCase())?.add(protein);
  for (const protein of proteins) {
    note(protein.id, protein);
    note(protein.symbol, protein);
    for (const name of protein.aliases) note(name, protein);
    for (const name of protein.synonyms) note(name, protein);
  }
  const fit = ({ within, forms }) => {
    const held = new Set(forms.flatMap((form) => [...(holders.get(form.toLowerCase()) ?? [])]));
    const found = [...held].map((protein) => ({
      ...doubtOf(protein, forms),
      isPlaced: Boolean(within),
    }));
    const isChosen = within || among.length < networks.length;
    const meant = found.filter((one) => !(isChosen && isOnlyAGuest(one)));
    return (within ?? among).flatMap((network) =>
      best(meant.filter(({ protein }) => protein.network === network)),
    );
  };
  const fits = new Map(
    [...questions].map(([name, question]) => {
      const found = fit(question);
      return [name, found.length ? found : fit({ within: null, forms: [name] })];
    }),
  );
  // A species beside an unknown word makes no list of two.
  const isKnown = (name) =>
    fits.get(name).length > 0 || (questions.get(name).within && partsOf(name).length === 1);
  const names = texts.flatMap((text) =>
    (isKnown(text) || !partsOf(text).length ? [text] : partsOf(text)).flatMap((part) => {
      const known = isKnown(part) ? 0 : wordsOf(part).filter(isKnown).length;
      return 2 * known > wordsOf(part).length || (texts.length === 1 && known)
        ? wordsOf(part)
        : [part];
    }),
  );
  return new Map(names.map((name) => [name, fits.get(name)]));
}

function homeOf(fits) {
  const vote = (network, found) => {
    const own = found.find(({ protein }) => protein.network === network);
    return !own || own.isForeign ? 0 : own.isOtherCase || own.kind === SYNONYM ? 1 : 2;
  };
  const votes = networks.map((network) =>
    [...fits.values()].reduce((sum, found) => sum + vote(network, found), 0),
  );
  const leaders = networks.filter(({ at }) => votes[at] > 0 && votes[at] === Math.max(...votes));
  if (fits.size < 2 || (leaders.length > 1 && fits.size < LONG_LIST)) return null;
  return leaders.toSorted((a, b) => b.proteins - a.proteins)[0] ?? null;
}

/**
 * A hit for each protein that a name means, or one without a protein. `others` are the proteins
 * of other species that have the name too.
 */
function meant(texts, among) {
  const fits = fitting(texts, among);
  const home = homeOf(fits);
  const isAtHome = ({ protein }) => protein.network === home;
  const known = [...fits.values()].filter((found) => found.length > 0);
  const isClosed =
    fits.size >= LONG_LIST &&
    known.filter((found) => found.some(isAtHome)).length >= ONE_SPECIES * known.length;

  const hits = [...fits].flatMap(([name, found]) => {
    if (!found.length) return [{ asked: name, within: asked(name, among).within ?? among }];
    const [least] = best(found);
    const own = found.filter(
      (one) =>
        isAtHome(one) &&
        !(isClosed && isOnlyAGuest(one)) &&
        one.spelling === least.spelling &&
        one.isForeign === least.isForeign &&
        (fits.size >= CASE_BLIND || one.isOtherCase <= least.isOtherCase),
    );
    if (isClosed && !own.length && !least.isPlaced && !ACCESSION.test(spellings(name).at(-1)))
      return [{ asked: name, within: [home] }];
    const chosen = best(own.length ? own : found);
    const others = found.filter((one) => !chosen.includes(one)).map(({ protein }) => protein);
    return chosen.map(({ protein, kind }) => {
      const said = [
        kind === SYNONYM && `${name} is a synonym of ${protein.name}.`,
        oneForEachGene(chosen, (one) => one.protein).length > 1 &&
          `${name} is ambiguous, and fits ${chosen.length} proteins.`,
      ];
      return { asked: name, protein, others, note: said.filter(Boolean).join(" ") };
    });
  });
  explainUnknown(
    hits.filter(({ protein }) => !protein),
    among,
  );
  return { hits, home, count: fits.size };
}
