// A string that was cut from another is, to the host, a view of it: keeping thirty units of an 80 MB file keeps the
// file. So every string of the caller's that outlives its call goes through one of these functions.

/** V8 copies a part that is shorter than this. */
const SHORTEST_VIEW = 13;
/** Above this a second copy is itself a burden, and few texts are much longer still. */
const MAX_COPIED_UNITS = 2 ** 20;

/**
 * The host's one shared copy of `text`, as it keeps for the name of a property. The host links `text` to that copy,
 * so the two then compare by address, as do any two results. That suits a key, which is compared at each call.
 */
export function interned(text: string): string {
  if (text.length < SHORTEST_VIEW) return text;
  const holder: object = Object.create(null);
  // An assignment would leave the name in this function's inline cache.
  Reflect.set(holder, text, true);
  return Object.keys(holder)[0];
}

/** `text` in storage of its own, unless it is very long. It costs less than `interned`, and compares unit by unit. */
export function copied(text: string): string {
  if (text.length < SHORTEST_VIEW || text.length > MAX_COPIED_UNITS) return text;
  return [text.slice(0, 1), text.slice(1)].join("");
}
