import type { Need, Search, Subject } from "rex-core/backend";
import { timedOut } from "rex-core/backend";
import type { Realm } from "./realm.ts";

/** What the searches of one call of a method have in common. It is its own subject, which saves an object. */
export class Call implements Search, Subject {
  readonly subject: Subject;
  readonly text: string;
  conversions: Subject["conversions"];
  mark: number;
  readonly flags: number;
  readonly need: Need;
  deadline: number;
  readonly isIterating: boolean;
  scratch: unknown;

  constructor({ timeout }: Realm, text: string, need: Need, isIterating: boolean) {
    this.subject = this;
    this.text = text;
    this.conversions = undefined;
    this.mark = 0;
    this.flags = 0;
    this.need = need;
    this.deadline = timeout === 0 ? 0 : performance.now() + timeout;
    this.isIterating = isIterating;
    this.scratch = undefined;
  }

  /** A matcher looks at the clock only in a long search, so a loop of short ones must. */
  checkClock({ backend }: Realm): void {
    if (this.deadline !== 0 && performance.now() > this.deadline) throw timedOut(backend);
  }
}
