// The time that one call has left. Reading the host's clock takes as long as a short search, so it is read seldom: it
// starts only when someone first asks for the deadline, which a matcher does only in a long search.

/** A loop aims to look about this often. */
const LOOK_MS = 0.05;
const MAX_STEPS_PER_LOOK = 64;
/** The most that a step is taken to have cost if it was not timed. */
const UNTIMED_STEP_MS = LOOK_MS / MAX_STEPS_PER_LOOK;

export class Clock {
  /** While it is stopped, how many milliseconds are left. While it runs, `undefined`. */
  #left: number | undefined;
  #deadline = 0;
  #lookedAt = 0;
  #stepsToLook: number;
  #stepsPerLook = 1;

  /** @param freeSteps - How many steps may pass before the first look. */
  constructor(timeout: number, freeSteps: number) {
    this.#left = timeout;
    this.#stepsToLook = freeSteps;
  }

  /** One that runs already. */
  static until(deadline: number): Clock {
    const clock = new Clock(deadline, 0);
    clock.#startAt(0);
    return clock;
  }

  /** The `performance.now()` at which the time is up. Asking starts the clock. */
  get deadline(): number {
    if (this.#left !== undefined) this.#startAt(performance.now());
    return this.#deadline;
  }

  /** For a caller that is about to run code which may take any time. It ends the free steps. */
  start(): void {
    if (this.#lookedAt === 0) this.#isUp();
  }

  #startAt(now: number): void {
    this.#deadline = now + (this.#left as number);
    this.#left = undefined;
  }

  /** Counts one step of a loop, and now and then looks whether the time is up. */
  isUpAfterStep(): boolean {
    return --this.#stepsToLook < 0 && this.#isUp();
  }

  #isUp(): boolean {
    const now = performance.now();
    if (this.#left !== undefined) this.#startAt(now);
    const growth = Math.min(2, LOOK_MS / (now - this.#lookedAt));
    this.#stepsPerLook = Math.max(1, Math.min(growth * this.#stepsPerLook, MAX_STEPS_PER_LOOK)) | 0;
    this.#stepsToLook = this.#stepsPerLook - 1;
    this.#lookedAt = now;
    return now > this.#deadline;
  }

  /** For an iterator, whose caller's time does not count. The steps until the next look are taken to be like this one. */
  stop(): void {
    if (this.#left !== undefined) return;
    const now = performance.now();
    const untimed = Math.min(now - this.#lookedAt, UNTIMED_STEP_MS) * Math.max(this.#stepsToLook, 0);
    this.#left = this.#deadline - now - untimed;
  }
}
