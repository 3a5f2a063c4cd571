import { isBytes, type Text } from "./text.ts";

/** The kind of a {@link RexError}. */
export type RexErrorCode = "syntax" | "unsupported" | "argument" | "limit";

/** Every copy of this module marks its errors alike, so `instanceof` holds across packages that each bundle one. */
const BRAND = Symbol.for("rex-hub.RexError");

/** Until its `stack` is first read, an error holds the objects of each frame, and through them the call's subject. */
export function releaseFrames<Thrown extends Error>(error: Thrown): Thrown {
  Reflect.get(error, "stack");
  return error;
}

/** Every error of rex but a wrong argument type, which is a `TypeError`. */
export class RexError extends Error {
  /** What went wrong: a bad pattern, a feature that the backend lacks, a bad argument, or a budget that ran out. */
  readonly code: RexErrorCode;
  /** The backend that threw. */
  readonly backend: string;
  /** The pattern, if it is at fault. */
  declare readonly pattern?: Text;
  /** The place in `pattern`, from 0, in its own units. */
  declare readonly offset?: number;
  /** In a set, which pattern or whose replacement is at fault, from 0. */
  declare readonly patternIndex?: number;

  /** `place` names the pattern and the offset in it, if the pattern is at fault. */
  constructor(code: RexErrorCode, backend: string, message: string, place?: { pattern: Text; offset: number }) {
    super(message);
    this.code = code;
    this.backend = backend;
    if (place) Object.assign(this, place);
    releaseFrames(this);
  }

  static {
    Object.defineProperty(RexError.prototype, "name", { value: "RexError", writable: true, configurable: true });
    Object.defineProperty(RexError.prototype, BRAND, { value: true });
    Object.defineProperty(RexError, Symbol.hasInstance, {
      value(this: typeof RexError, value: unknown): boolean {
        if (this !== RexError) return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
        return typeof value === "object" && value !== null && BRAND in value;
      },
    });
  }
}

/** What `Dialect.compile` throws for a pattern that it refuses. The core turns it into a `RexError` that shows the place. */
export class PatternFault extends Error {
  /** The code of the `RexError` to come. */
  readonly code: RexErrorCode;
  /** The place, in the units of the source that was compiled. */
  readonly offset: number;

  /** `reason` is a phrase without the pattern or the place, such as "unmatched close parenthesis". */
  constructor(reason: string, offset: number, code: RexErrorCode = "syntax") {
    super(reason);
    this.code = code;
    this.offset = offset;
  }
}

/** The error of a search that has passed its deadline. */
export function timedOut(backend: string): RexError {
  return new RexError("limit", backend, "the call ran out of time (timeout)");
}

/** The phrase for a feature that a backend lacks, naming one that has it. */
export function lacks(backend: string, feature: string, alternative: string): string {
  return `${backend} does not support ${feature}; ${alternative} does`;
}

function describeType(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "an array";
  return isBytes(value) ? "bytes" : typeof value;
}

/** The error for an argument of the wrong type. */
export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return releaseFrames(new TypeError(`${name} must be ${expected}, got ${describeType(value)}`));
}
