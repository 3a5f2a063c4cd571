// The parts of the playground that need no browser. The rest is in test/browser.
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import rex from "rex-hub";
import { describe, expect, test } from "vitest";
import { differenceOf } from "../docs/playground/src/compare.ts";
import { applyEdit } from "../docs/playground/src/line-ends.ts";
import { fromFragment, toFragment } from "../docs/playground/src/link.ts";
import { run } from "../docs/playground/src/search/run.ts";
import { snippetOf } from "../docs/playground/src/snippet.ts";

const SEEDED = { seed: 1, numRuns: 100 };
const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit));
const text = fc.string({ unit: fc.oneof(anyUnit, fc.constantFrom(..."\0\r\n\"'`\\$\u2028\u202e\ufeff😀", "\ud800")) });
const state = fc.record(
  { backend: fc.constant("reginold"), pattern: text, flags: text, subject: text, replacement: text },
  { noNullPrototype: true },
);
const STATE = { backend: "onig/vscode", pattern: "(é+)", flags: "i", subject: "É\r\n\ud800", replacement: "<%1>" };

describe("a link", () => {
  const holding = (json) => `v1.${deflateSync(json).toString("base64url")}`;

  test("holds any text whole", async () => {
    const survives = async (given) => void expect(await fromFragment(await toFragment(given))).toEqual(given);
    await fc.assert(fc.asyncProperty(state, survives), SEEDED);
  });

  test("of version 1 stays readable", async () => {
    expect(
      await fromFragment(
        "v1.eJwVycENgjAUgOFd_oREQhPhZhriJL2U9kkQfJC2eDEO4CjOwWLG7_q9GHyYRSOWVafx_MxhjYJh86VIUiyn49vUGG6LHzOWCUPeh7uEguX4uOTU7fHSthiSbIsP8hD9Z191V94_uGog-A",
      ),
    ).toEqual(STATE);
  });

  test("that is cut or changed anywhere is refused", async () => {
    const whole = await toFragment(STATE);
    // The last character has bits that encode nothing.
    for (let at = 3; at < whole.length - 1; at++) {
      await expect(fromFragment(whole.slice(0, at))).rejects.toThrow("damaged");
      const changed = whole.slice(0, at) + (whole[at] < "a" ? "z" : "A") + whole.slice(at + 1);
      // So has the end of the compressed data.
      expect(await fromFragment(changed).catch(({ message }) => message)).toBeOneOf([
        STATE,
        expect.stringContaining("damaged"),
      ]);
    }
  });

  test.each([
    ["is no link", "damaged", "top"],
    ["is newer", "newer playground", "v2.abc"],
    ["holds no object", "damaged", holding("null")],
    ["holds a wrong type", "damaged", holding(JSON.stringify({ ...STATE, subject: 1 }))],
    ["names no backend", "backend", holding(JSON.stringify({ ...STATE, backend: "constructor" }))],
    ["unpacks to too much", "too large", holding(" ".repeat(5e6))],
  ])("that %s is refused", async (_, message, fragment) => {
    await expect(fromFragment(fragment)).rejects.toThrow(message);
  });

  test("is not made for a state that it could not give back", async () => {
    await expect(toFragment({ ...STATE, subject: "a".repeat(5e6) })).rejects.toThrow("too large");
  });
});

test("the code to copy passes every text on unchanged, and hides nothing", () => {
  const passesOn = (given) => {
    const [, ...body] = snippetOf(given).split("\n");
    const echo = { new: (pattern, flags = "") => ({ pattern, flags }), gmatch: () => [] };
    echo.gsub = (subject, regex, replacement) => [{ backend: "reginold", ...regex, subject, replacement }];
    expect(new Function("rex", "console", `${body.join("\n")} return replaced;`)(echo, { log() {} })).toEqual(given);
    expect(body.join("")).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\u2028]/u);
  };
  fc.assert(fc.property(state, passesOn), SEEDED);
});

test("an edit keeps the line ends that a text area cannot show", () => {
  expect(applyEdit("a\r\nb\rc\n", "a\nxy\nc\n")).toBe("a\r\nxy\rc\n");
  expect(applyEdit("a\r\nb\r\n", "ab\n")).toBe("ab\r\n");
  const lines = fc.string({ unit: fc.constantFrom("a", "b", "\r", "\n") });
  const shown = (original) => original.replace(/\r\n?/g, "\n");
  const showsAsTyped = (original, typed) => shown(applyEdit(original, shown(typed))) === shown(typed);
  fc.assert(fc.property(lines, lines, showsAsTyped), { ...SEEDED, numRuns: 2000 });
});

test.each([
  ["a", "[a]", undefined],
  ["a|b", "a", "It finds more matches."],
  ["(a)", "()a", "Match 1 has other groups."],
  ["ab?", "a", "It differs in a match or group beyond those shown."],
  ["(?<x>a)", "(?<y>a)", "The replacement gives another result."],
])("%s against %s: %s", (pattern, reference, difference) => {
  const found = (source) => run(rex, rex.new(source), { subject: `${"a".repeat(1500)}b`, replacement: "%{x}" });
  expect(differenceOf(found(pattern), found(reference))).toBe(difference);
});
