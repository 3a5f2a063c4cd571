import { expect, test } from "vitest";
import { IS_THOROUGH } from "../thorough.ts";

/** Each syntax can say all that those before it can. The suite's plain patterns mean the same in all of them. */
const SYNTAXES = ["lua", "posix", "re2", "js", "perl"] as const;

export interface BackendUnderTest {
  /** As in `rex-hub/NAME`, and in errors. */
  name: string;
  /** The entry's namespace. */
  // biome-ignore lint/suspicious/noExplicitAny: the suite also makes calls that the types forbid
  module: any;
  /**
   * "posix" has `|`, `{n}` and repeated groups; "re2" adds lazy loops, `\b` and `(?P<name>)`;
   * "js" adds lookaround and back references, and names a group with `(?<name>)`; "perl" adds `\K` and `\G`.
   * Only "js" lacks the POSIX brackets.
   */
  syntax: (typeof SYNTAXES)[number];
  /** How it reads a `Uint8Array` by default. */
  bytes: "raw" | "utf8";
  /** The flag letters that it honours. */
  letters: string;
  /** Whether it honours `timeout`; if not, that is "unsupported". */
  timeout: boolean;
  /** Whether `{ linear: true }` accepts a plain pattern. */
  linear: boolean;
}

export function speaks(backend: BackendUnderTest, syntax: BackendUnderTest["syntax"]): boolean {
  return SYNTAXES.indexOf(backend.syntax) >= SYNTAXES.indexOf(syntax);
}

const noTest = Object.assign(() => {}, { each: () => () => {} });

/** `test`, for what only some backends have. For the others it defines nothing, so a skipped test always means a gap. */
export function testIf(applies: boolean) {
  return applies ? test : noTest;
}

/** `testIf` for a slow test. Unless the run is thorough, one backend in TypeScript and one in WebAssembly stand for all. */
export function slowTest(backend: BackendUnderTest, applies = true) {
  return testIf(applies && (IS_THOROUGH || ["reginold", "onig"].includes(backend.name)));
}

export function namedGroup(backend: BackendUnderTest, name: string, body: string): string {
  return `(?${backend.syntax === "re2" ? "P" : ""}<${name}>${body})`;
}

/** Bytes as a view into the middle of a larger buffer, with text around it that must never be seen. */
export function bytes(content: string | number[]): Uint8Array {
  return Uint8Array.from([0x61, ...Buffer.from(content as string), 0xa9, 0x61]).subarray(1, -2);
}

/** Matches a `RexError` with this code, and with `mention` in its message. */
export function rexError(code: string, mention = ""): unknown {
  return expect.objectContaining({ name: "RexError", code, message: expect.stringContaining(mention) });
}

export function thrownBy(call: () => unknown): Error & Record<string, unknown> {
  try {
    call();
  } catch (error) {
    return error as never;
  }
  throw new Error("the call did not throw");
}
