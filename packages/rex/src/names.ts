import { RexError, wrongType } from "./errors.ts";
import { excerpt } from "./printable.ts";

/** A name that completes in an editor, while other spellings of it (`"utf-8"`) still type-check. */
export type Name<Known extends string> = Known | (string & Record<never, never>);

const simplify = (name: string): string => name.toUpperCase().replaceAll("-", "").replaceAll("_", "");

/** The member of `names` that `given` spells, ignoring letter case, `-` and `_`. */
export function findName<Known extends string>(names: readonly Known[], given: string): Known | undefined {
  const wanted = simplify(given);
  return names.find((name) => simplify(name) === wanted);
}

/**
 * The member of `names` that `given` spells, ignoring letter case, `-` and `_`. Any other value is an error that lists
 * the choices. `kind` is "encoding", say.
 */
export function requireName<Known extends string>(
  backend: string,
  kind: string,
  names: readonly Known[],
  given: unknown,
): Known {
  if (typeof given !== "string") throw wrongType(kind, "a string", given);
  const name = findName(names, given);
  if (name !== undefined) return name;
  throw new RexError("argument", backend, `unknown ${kind} "${excerpt(given)}"; ${backend} has ${names.join(", ")}`);
}
