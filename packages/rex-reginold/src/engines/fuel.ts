// Fuel is how a backtracker without a memo stays linear: steps burn it, only reading new text earns more, and when it
// is gone the engine gives up. An engine takes a stretch of it at a time, and looks at the clock when it comes for more.
import { checkDeadline, STEPS_PER_CHECK } from "./outcome.ts";

/** The most that a tank holds, which keeps it a small integer. A tank that is made this full never runs dry. */
export const ENDLESS = 1e9;

export class Tank {
  /** Steps that are left. A long run can overdraw it, and the debt stays. */
  fuel: number;
  /** That of the search in progress. */
  deadline = 0;
  /** How far the subject has been read. */
  #reach: number;
  /** What each unit beyond that earns. */
  readonly #grant: number;
  readonly #isEndless: boolean;

  constructor(fuel: number, reach: number, grant: number) {
    this.fuel = fuel;
    this.#reach = reach;
    this.#grant = grant;
    this.#isEndless = fuel === ENDLESS;
  }

  /** Pays for `used` steps, which may be negative, that have led as far as `at`. */
  settle(used: number, at: number): void {
    const earned = at > this.#reach ? this.#grant * (at - this.#reach) : 0;
    if (at > this.#reach) this.#reach = at;
    if (!this.#isEndless) this.fuel = Math.min(this.fuel + earned - used, ENDLESS) | 0;
  }

  /** Settles, looks at the clock, and returns how many steps to take before coming back; 0 if there is no fuel. */
  nextStretch(used: number, at: number): number {
    this.settle(used, at);
    checkDeadline(this);
    return this.stretch;
  }

  get stretch(): number {
    return Math.max(0, Math.min(this.fuel, STEPS_PER_CHECK));
  }
}
