// The states that every match passes through. Where a pattern has no telling start, as in `\w+@\w+`
// or `[a-z]+ing\b`, what follows one of these can be looked for instead.
import { CHAR, MATCH, NO_STATE, type Program, SPLIT } from "../engines/nfa/program.ts";
import { type CharSet, sizeOf } from "../unicode/char-set.ts";
import { unionOf } from "../unicode/set-union.ts";

export interface Landmark {
  readonly state: number;
  /** Between its start and the landmark, a match has only these characters. */
  readonly approach: CharSet;
}

/** Enough for a letter in all its cases. */
const LITERAL_SIZE = 4;

function successors({ ops, next, other }: Program, state: number): number[] {
  return ops[state] === SPLIT ? [next[state], other[state]] : next[state] === NO_STATE ? [] : [next[state]];
}

/** Some path from the start to a match, or an empty one if there is none. */
function somePath(program: Program): number[] {
  const cameFrom = new Map([[program.start, NO_STATE]]);
  for (const state of cameFrom.keys()) {
    if (program.ops[state] === MATCH) {
      const path: number[] = [];
      for (let at = state; at !== NO_STATE; at = cameFrom.get(at) as number) path.push(at);
      return path.reverse();
    }
    for (const target of successors(program, state)) if (!cameFrom.has(target)) cameFrom.set(target, state);
  }
  return [];
}

/**
 * Up to `count` landmarks near each end of the pattern, leaving out the start and those in the middle of a literal.
 * A state on one path is on all of them if nothing that is reached before it leads to a later state of that path.
 */
export function landmarksOf(program: Program, count: number): Landmark[] {
  const path = somePath(program);
  const placeOnPath = new Map(path.map((state, place) => [state, place]));
  const landmarks: { state: number; setsBefore: number }[] = [];
  const seen = new Set<number>();
  const sets: CharSet[] = [];
  let furthest = 0;
  let isCovered = true;
  for (const [place, state] of path.entries()) {
    const op = program.ops[state];
    if (place === furthest && !isCovered && (op === CHAR || op === SPLIT)) {
      landmarks.push({ state, setsBefore: sets.length });
      isCovered = true;
    }
    if (op === SPLIT || (op === CHAR && sizeOf(program.sets[state]) > LITERAL_SIZE)) isCovered = false;

    const detour = [state];
    for (const from of detour) {
      if (program.ops[from] === CHAR) sets.push(program.sets[from]);
      for (const target of successors(program, from)) {
        const rejoins = program.ops[target] === MATCH ? path.length - 1 : placeOnPath.get(target);
        if (rejoins !== undefined) furthest = Math.max(furthest, rejoins);
        else if (!seen.has(target)) {
          seen.add(target);
          detour.push(target);
        }
      }
    }
  }
  return landmarks
    .filter((_, i) => Math.min(i, landmarks.length - 1 - i) < count)
    .map(({ state, setsBefore }) => ({ state, approach: unionOf(sets.slice(0, setsBefore)) }));
}
