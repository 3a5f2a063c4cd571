import type { Need, Search, Subject } from "rex-core/backend";
import { timedOut } from "rex-core/backend";
import { Clock } from "rex-core/internal";
import type { Realm } from "./realm.ts";

/** So few searches end within a few milliseconds, or else look at the clock themselves. */
const FREE_STEPS = 4;

/** What the searches of one call of a method have in common. It is its own subject, which saves an object. */
export class Call implements Search, Subject {
  readonly subject: Subject;
  readonly text: string;
  conversions: Subject["conversions"];
  mark: number;
  readonly flags: number;
  readonly need: Need;
  /** `undefined` without a timeout. */
  readonly clock: Clock | undefined;
  readonly isIterating: boolean;
  isRetry: boolean;
  scratch: unknown;

  constructor({ timeout }: Realm, text: string, need: Need, isIterating: boolean) {
    this.subject = this;
    this.text = text;
    this.conversions = undefined;
    this.mark = 0;
    this.flags = 0;
    this.need = need;
    this.clock = timeout === 0 ? undefined : new Clock(timeout, FREE_STEPS);
    this.isIterating = isIterating;
    this.isRetry = false;
    this.scratch = undefined;
  }

  get deadline(): number {
    return this.clock === undefined ? 0 : this.clock.deadline;
  }

  /** A matcher looks at the clock only in a long search, so a loop of short ones must. */
  checkClock({ backend }: Realm): void {
    if (this.clock?.isUpAfterStep()) throw timedOut(backend);
  }
}
