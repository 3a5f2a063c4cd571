interface Rates {
  /** What each new unit of the subject earns. */
  readonly grant: number;
  /** What each search starts with. */
  readonly allowance: number;
}

const BESIDE_DFA: Rates = { grant: 2, allowance: 64 };
const BESIDE_BACKTRACKER: Rates = { grant: 24, allowance: 1024 };

/** The fuel of generated code depends on what would take over: a DFA takes about twice as long, and the rest far longer. */
export function fuelBeside(hasDfa: boolean): Rates {
  return hasDfa ? BESIDE_DFA : BESIDE_BACKTRACKER;
}
