// Fuel is how a backtracker without a memo stays linear: steps burn it, only reading new text earns more, and when it
// is gone the engine gives up. An engine takes a stretch of it at a time, and looks at the clock when it comes for more.
import { STEPS_PER_CHECK } from "./outcome.ts";

/** The most that a tank holds, which keeps it a small integer. A tank that is made this full never runs dry. */
export const ENDLESS = 1e9;

/** After running dry, a tank must earn this many times what it holds before it is used again. */
const REFILLS_PER_REST = 8;

/** What steps a backtracker may take, which depends on the engine that would take over. */
export interface Ration {
  /** What it starts with, and the most that it can save up between searches. */
  readonly capacity: number;
  /** What each search earns, and each new unit that it reads. */
  readonly perSearch: number;
  readonly perUnit: number;
}

export class Tank {
  /** Steps that are left. A long run can overdraw it, and the debt stays. */
  fuel: number;
  /** It has run dry, and has not yet been filled again. */
  isResting = false;
  readonly #capacity: number;
  readonly #perSearch: number;
  readonly #perUnit: number;
  readonly #isEndless: boolean;

  constructor(fuel: number, capacity: number, perSearch: number, perUnit: number) {
    this.fuel = fuel;
    this.#capacity = capacity;
    this.#perSearch = perSearch;
    this.#perUnit = perUnit;
    this.#isEndless = fuel === ENDLESS;
  }

  /** Whether there is fuel for a search. */
  admits(): boolean {
    if (!this.isResting && this.fuel <= 0) this.rest();
    if (this.isResting && this.fuel < this.#capacity) return false;
    this.isResting = false;
    return true;
  }

  /** Keeps small the share of steps that are wasted on a pattern which runs dry again and again. */
  rest(): void {
    this.isResting = true;
    this.fuel = Math.min(this.fuel, -Math.min((REFILLS_PER_REST - 1) * this.#capacity + 1, ENDLESS));
  }

  /**
   * Pays for `used` steps, and earns for `searches` that have passed over new `units`. A search that is not over yet
   * keeps all that it has earned, since it may have to go back over all that it has read.
   */
  settle(used: number, units: number, searches: number): void {
    if (this.#isEndless) return;
    const fuel = this.fuel + this.#perUnit * units + this.#perSearch * searches - used;
    this.fuel = Math.max(Math.min(fuel, searches === 0 ? ENDLESS : this.#capacity), -ENDLESS) | 0;
  }

  /** How many steps to take before coming back; 0 if there is no fuel. */
  get stretch(): number {
    return Math.max(0, Math.min(this.fuel, STEPS_PER_CHECK));
  }
}
