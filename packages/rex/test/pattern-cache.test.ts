import { expect, test } from "vitest";
import { createRex } from "../src/backend.ts";
import { literalBackend } from "./literal-backend.ts";

function setUp(changes?) {
  const backend = literalBackend(changes);
  /** Whether the call compiled anything. */
  const compiles = (call) => {
    const before = backend.compiled.length;
    call();
    return backend.compiled.length > before;
  };
  return { backend, rex: createRex(backend), compiles };
}

test("a pattern is compiled once for each set of options and type of subject", () => {
  const { rex, backend } = setUp();
  for (let round = 0; round < 3; round++) {
    for (const cf of [undefined, "i", { flags: "i" }, 1, { syntax: "other" }]) rex.count("a", "a", cf);
    rex.count(Uint8Array.of(0x61), "a");
  }
  expect(backend.compiled).toEqual(["a", "a", "a", "a", Uint8Array.of(0x61)]);
});

test("the cache holds a bounded number of patterns, and keeps those in use", () => {
  const { rex, compiles } = setUp();
  const COUNT = 20_000;
  rex.count("", "busy");
  for (let i = 0; i < COUNT; i++) {
    rex.count("", `p${i}`);
    if (i % 10 === 0) expect(compiles(() => rex.count("", "busy"))).toBe(false);
  }
  expect(compiles(() => rex.count("", `p${COUNT - 20}`))).toBe(false);
  expect(compiles(() => rex.count("", `p${COUNT - 5000}`))).toBe(true);
});

test("long patterns are dropped sooner", () => {
  const { rex, compiles } = setUp();
  const long = (i) => `${i}`.padEnd(1024 * 1024, "x");
  for (let i = 0; i < 12; i++) rex.count("", long(i));
  expect([compiles(() => rex.count("", long(11))), compiles(() => rex.count("", long(0)))]).toEqual([false, true]);
});

test("a change of the default arguments reaches patterns that are cached", () => {
  const { rex, backend, compiles } = setUp({ defaultArguments: ["first"] });
  rex.count("", "a");
  Object.assign(backend, { defaultArguments: ["second"] });
  expect(compiles(() => rex.count("", "a"))).toBe(true);
});

test("an argument that can change is never trusted to be the same", () => {
  const { rex, compiles } = setUp();
  const table = {};
  rex.count("", "a", null, null, table);
  expect(compiles(() => rex.count("", "a", null, null, table))).toBe(true);
});

test("a bad pattern is refused every time", () => {
  const { rex } = setUp();
  for (let round = 0; round < 2; round++) expect(() => rex.count("", "a!")).toThrow("no shouting");
});
