import type { Text } from "rex-core";
import type { Specialised } from "../engines/specialised/specialise.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** Each use of the code earns 1, and giving up costs this much. Below 0, it is retired. */
const COST_OF_GIVING_UP = 5;
const MAX_CREDIT = 64;
// The bits of a kind of code.
const FOR_BYTES = 1;
const TIMED = 2;
/** Writing code works out what can follow each state, which at worst is the union of all the sets. */
const MAX_WRITING_WORK = 8_000_000;

/** A pattern's generated code, of each kind: written when it is first asked for, and retired if it does not pay. */
export class HotCode {
  /** `undefined` until it is written, and `null` once it is known that there will be none. */
  readonly #written: (Specialised | null | undefined)[] = [undefined, undefined, undefined, undefined];
  #credit = MAX_CREDIT;
  readonly #programs: Programs;
  readonly #spans: Int32Array;
  readonly #tuning: Tuning;

  constructor(programs: Programs, spans: Int32Array, tuning: Tuning) {
    this.#programs = programs;
    this.#spans = spans;
    this.#tuning = tuning;
  }

  /** The code for the type of `text`, if there is any. Each call counts as one use. */
  codeFor(text: Text, isTimed: boolean): Specialised | null {
    if (this.#credit < MAX_CREDIT) this.#credit++;
    const kind = (typeof text === "string" ? 0 : FOR_BYTES) | (isTimed ? TIMED : 0);
    const code = this.#written[kind];
    return code !== undefined ? code : this.#write(kind);
  }

  #write(kind: number): Specialised | null {
    const { bytecode, expression, plan } = this.#programs;
    const forBytes = (kind & FOR_BYTES) !== 0;
    let bounds = 0;
    for (const set of new Set(bytecode.sets)) bounds += set.length;
    const specialise = plan.size * bounds > MAX_WRITING_WORK ? undefined : this.#tuning.specialise;
    const written =
      specialise?.(expression, this.#spans, forBytes, plan.obstacle === undefined, (kind & TIMED) !== 0) ?? null;
    this.#written[kind] = written;
    return written;
  }

  noteGivingUp(): void {
    this.#credit -= COST_OF_GIVING_UP;
    if (this.#credit < 0) this.#written.fill(null);
  }
}
