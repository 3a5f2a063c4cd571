// Lrexlib's calls take `cf` at different places, so flags often land one place off.
import { wrongType } from "./errors.ts";
import { excerpt } from "./printable.ts";

const looksLikeFlags = (value: unknown): boolean =>
  typeof value === "string" ? Number.isNaN(Number(value)) : (value as object | null)?.constructor === Object;

/**
 * Throws if an argument that is not `cf` looks like one.
 * @param call - The right call, up to the flags.
 */
export function refuseFlags(value: unknown, name: string, expected: string, call: string): void {
  if (!looksLikeFlags(value)) return;
  const flags =
    typeof value === "string" ? `"${excerpt(value)}"` : `{ ${excerpt(Object.keys(value as object).join(", "))} }`;
  throw wrongType(name, expected, value, `flags and options go here: ${call}, ${flags})`);
}
