// What a set must answer, worked out by a plain loop over its patterns that remembers nothing.

/**
 * @param finders - For each pattern, a function that gives the spans of its first match from a place, or `null`.
 * @param after - The place one character on.
 */
export function answersOfLoop(finders, length, after) {
  const found = (from) => finders.map((find, index) => ({ index, spans: find(from) })).filter(({ spans }) => spans);
  const scan = [];
  for (let from = 0, lastEnd = -1; from <= length; ) {
    const [best] = found(from).sort((a, b) => a.spans[0][0] - b.spans[0][0]);
    if (best === undefined) break;
    const [start, end] = best.spans[0];
    if (end > start && end > from) from = end;
    else if (end === lastEnd) {
      from = after(from);
      continue;
    } else from = after(Math.max(from, end));
    lastEnd = end;
    scan.push(best);
  }
  const all = found(0);
  return { matches: all.map(({ index }) => index), first: all[0] ?? null, scan };
}

const hex = (text) => (text instanceof Uint8Array ? Buffer.from(text).toString("hex") : text);

/** The answers of a loop, in the form of `answersOfSet`. */
export function described({ matches, first, scan }, subject) {
  const describe = ({ index, spans: [whole, ...groups] }) => [
    index,
    ...whole,
    ...[whole, ...groups].map((span) => span && hex(subject.slice(...span))),
  ];
  return { matches, first: first && describe(first), scan: scan.map(describe) };
}

export function answersOfSet(set, subj) {
  const describe = (it) => [it.patternIndex, it.start, it.end, ...[it.match, ...it.captures].map(hex)];
  const first = set.first(subj);
  return { matches: set.matches(subj), first: first && describe(first), scan: Array.from(set.scan(subj), describe) };
}

/** The same by `exec` on each of a backend's own regexes. `stepper` is a regex that matches empty at each character. */
export function answersOfRegexes(regexes, subject, stepper) {
  const finderOf = (regex) => (from) => {
    const bounds = regex.exec(subject, from + 1)?.flat();
    const spanOf = (_, i) => (bounds[2 * i] === false ? undefined : [bounds[2 * i] - 1, bounds[2 * i + 1]]);
    return bounds ? Array.from({ length: bounds.length / 2 }, spanOf) : null;
  };
  const after = (at) => (at >= subject.length ? at + 1 : stepper.find(subject, at + 2)[1]);
  return described(answersOfLoop(regexes.map(finderOf), subject.length, after), subject);
}
