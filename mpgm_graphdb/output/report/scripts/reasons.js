// Why something is not there. The sentences are those of `insight/orthologs/reasons.py`, which the commands use.

/** The sentence of this name, in parts, with text or elements in its gaps. */
function say(name, gaps) {
  return data.sentences[name].split(/\{(\w+)\}/).map((part, at) => (at % 2 ? gaps[part] : part));
}

function titles(some) {
  return some.map(({ title }) => title).join(", ");
}

/** Gives a `note` to each hit, whose name is of no protein `within` some species. */
function explainUnknown(hits, among) {
  const bare = hits.map((hit) => asked(hit.asked, among).forms[0]);
  const elsewhere = hits.length ? fitting([...bare, ""], networks) : null;
  hits.forEach((hit, at) => {
    const [within, name] = [hit.within.length ? hit.within : among, bare[at]];
    const other = best(elsewhere.get(name) ?? [])[0]?.protein;
    const partial = within.filter(({ whole }) => !whole);
    const sentences = [
      data.is_partial
        ? [`No protein on this page is named '${name}', but the page has no room for all.`]
        : say("UNKNOWN_NAME", { species: titles(within), name: `'${name}'` }),
      other &&
        say("ONLY_ELSEWHERE", {
          protein: `${other.name} (${speciesOf(other)})`,
          label: other.foreign ? labelOf(other) : `${other.network.name}:${name}`,
        }),
      within.every(({ symbols }) => !symbols)
        ? say("NO_SYMBOLS", { species: titles(within) })
        : partial.length > 0 && say("NOT_ALL_LOADED", { species: titles(partial) }),
    ];
    hit.note = sentences
      .filter(Boolean)
      .map((parts) => parts.join(""))
      .join(" ");
  });
}

/** Why the protein has no counterpart in this species. */
function whyNone(protein, network) {
  const reasons = protein.network.why_none[network.at][data.proteins.has_sequence[protein.at]];
  const [withoutHit, withCandidate] = reasons;
  const couple = candidatesOf(protein).find(({ other }) => other.network === network);
  const mates = protein.tuple?.members.filter((one) => one.network === network && !one.foreign);
  const sentences = couple
    ? [
        withCandidate,
        say("BEST_CANDIDATE", {
          candidate: proteinLink(couple.other),
          probability: chance(couple.probability),
          least: LIKELY,
        }),
        evidence(protein, couple),
      ]
    : !hasHit(protein, network)
      ? [withoutHit]
      : data.is_partial
        ? ["It has hits there, but this page has no room for them."]
        : [withCandidate, say("NO_CANDIDATE", { least: data.plausible })];
  if (mates?.length) sentences.push(say("TUPLE_MATE", { mate: proteinLink(mates[0]) }));
  return separated(sentences, " ");
}

/** Why some of these species have no gene with any function. */
function whyNoFunction(among) {
  const bare = among.filter(({ annotated }) => !annotated);
  return bare.length > 0 && say("NO_ANNOTATIONS", { species: titles(bare) });
}
