// The host's own RegExp objects, which may be given wherever one of ours may. They are read here, and never run.
import { Slots, type Written } from "./compiled.ts";
import { FLAG_NAMES } from "./flags.ts";

/** Taken from a literal, since a program may have put a class of ours in the global's place. */
export const HOST_PROTOTYPE: RegExp = Object.getPrototypeOf(/(?:)/);
export const HostRegExp = HOST_PROTOTYPE.constructor as RegExpConstructor;

/** The host's accessors read the internal slots of `value`, whatever it overrides, and throw if it has none. */
function hostWritten(value: unknown): Written | undefined {
  if (typeof value !== "object" || value === null || value === HOST_PROTOTYPE) return undefined;
  let source: string;
  try {
    source = Reflect.get(HOST_PROTOTYPE, "source", value);
  } catch {
    return undefined;
  }
  const flags = FLAG_NAMES.reduce(
    (bits, name, i) => (Reflect.get(HOST_PROTOTYPE, name, value) ? bits | (1 << i) : bits),
    0,
  );
  return { source, flags };
}

/** The pattern and flags of a RegExp of ours or of the host's; `undefined` for any other value. */
export function writtenOf(value: unknown): Written | undefined {
  return Slots.of(value) ?? hostWritten(value);
}
