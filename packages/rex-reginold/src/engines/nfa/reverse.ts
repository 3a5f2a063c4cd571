import { ASSERT, CHAR, MATCH, NO_STATE, Program, SPLIT } from "./program.ts";

/** The program that matches the same texts from their end backward. It keeps neither captures nor preferences. */
export function reverse({ ops, next, other, sets, size, start, readsUnits }: Program): Program {
  const reversed = new Program(readsUnits);
  // State s of the result stands just before state s of the original. It forks to each way of getting there.
  for (let state = 0; state < size; state++) reversed.add(SPLIT, NO_STATE);
  const addWay = (to: number, way: number): void => {
    if (reversed.next[to] === NO_STATE) reversed.next[to] = reversed.other[to] = way;
    else
      reversed.other[to] =
        reversed.other[to] === reversed.next[to] ? way : reversed.add(SPLIT, way, reversed.other[to]);
  };
  const ends: number[] = [];
  for (let state = 0; state < size; state++) {
    const op = ops[state];
    if (op === MATCH) ends.push(state);
    if (op === SPLIT) addWay(other[state], state);
    if (next[state] === NO_STATE) continue;
    addWay(next[state], op === CHAR || op === ASSERT ? reversed.add(op, state, other[state], sets[state]) : state);
  }
  addWay(start, reversed.add(MATCH, NO_STATE));
  reversed.start = reversed.addChoice(ends);
  return reversed;
}
