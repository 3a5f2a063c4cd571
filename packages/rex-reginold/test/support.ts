import { encodeUtf8 } from "rex-core/internal";
import { expect } from "vitest";
import { reginoldVariant, VARIANTS } from "../../../tools/fuzz/variants.ts";

export { reginoldVariant, VARIANTS };

/** The result of `exec` as "0-2 1-2 -": from 0, end excluded, and "-" for an unused group. */
export function written(result, toUnits = (offset) => offset) {
  if (result === null) return null;
  const bounds = result.flat();
  const spans = [];
  for (let i = 0; i < bounds.length; i += 2) {
    spans.push(bounds[i] === false ? "-" : `${toUnits(bounds[i] - 1)}-${toUnits(bounds[i + 1])}`);
  }
  return spans.join(" ");
}

/** Every engine must give `expected`, in UTF-16 units, for the string and for its UTF-8. */
export function expectOnEveryEngine(pattern, subject, expected) {
  const bytes = encodeUtf8(subject);
  const toUnits = (offset) => Buffer.from(bytes.subarray(0, offset)).toString().length;
  for (const variant of VARIANTS) {
    const regex = reginoldVariant(variant).new(pattern);
    expect(written(regex.exec(subject)), variant).toBe(expected);
    expect(written(regex.exec(bytes), toUnits), `${variant}, bytes`).toBe(expected);
    expect(regex.test(subject), `${variant}, test`).toBe(expected !== null);
  }
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
