import { afterEach, expect, test, vi } from "vitest";
import { reginoldVariant } from "./support.ts";

const rex = reginoldVariant("every fast engine");

/** Collects the source of each function that is generated from now on. */
function watchGeneratedCode() {
  const sources = [];
  const construct = (target, args) => {
    sources.push(args.at(-1));
    return Reflect.construct(target, args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return sources;
}

afterEach(() => vi.unstubAllGlobals());

test("it holds none of the pattern's text", () => {
  const sources = watchGeneratedCode();
  const regex = rex.new(String.raw`(?<zebra>"\);quokka\(`.concat("`)[^§]*é"));
  expect(regex.match('x");quokka(`yé')).toEqual(['");quokka(`']);
  expect(sources).toHaveLength(1);
  expect(sources[0]).not.toMatch(/zebra|quokka|[`§é]/);
});

test.each([
  ["going back", "(?:a|ab)(?=bb)c?", "ab"],
  ["seeking a start", "[\\d\\s]{2}[a-z]?", "~"],
])("under a timeout it looks at the clock while %s", (_, pattern, piece) => {
  const sources = watchGeneratedCode();
  const regex = reginoldVariant("generated code without a prefilter").new(pattern, { timeout: 5 });
  let now = 1;
  vi.stubGlobal("performance", { now: () => now++ });
  expect(() => regex.test(piece.repeat(1_000_000))).toThrow("timeout");
  expect(sources).toHaveLength(1);
});

test("a search that runs out of fuel is finished by another engine, before and after the code is retired", () => {
  const sources = watchGeneratedCode();
  const regex = rex.new("(a|aa)+b|a(c)");
  for (let round = 0; round < 40; round++) expect(regex.find(`${"a".repeat(60)}c`)).toEqual([60, 61, false, "c"]);
  expect(sources).toHaveLength(1);
});
