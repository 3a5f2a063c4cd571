import { expect, test } from "vitest";
import { type BackendUnderTest, bytes } from "./dialect.ts";

export function reentrancy(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  test.each([
    ["strings", String],
    ["bytes", bytes],
  ])("callbacks may use the same regex, on %s", (_, form) => {
    const regex = rex.new("([a-z])([0-9]*)");
    const repl = (_letter, digits) => rex.gsub(form("é..x9"), regex, () => digits)[0];
    expect(rex.gsub(form("😀a1 b22"), regex, repl)).toEqual([form("😀é..1 é..22"), 2, 2]);
    const judge = () => regex.find(form("....z0")) !== null;
    expect(rex.gsub(form("a1 b22"), regex, "%2%1", judge)).toEqual([form("1a 22b"), 2, 2]);
  });

  test("a callback may push the pattern and the subject out of every cache", () => {
    const churn = (letter) => {
      for (let i = 0; i < 1200; i++) rex.find(`é${letter}${i}`, `${letter}${i}`);
      return rex.count("é".repeat(300_000), "x");
    };
    expect(rex.gsub("éa éb", "[a-z]", churn)).toEqual(["é0 é0", 2, 2]);
  });

  test("a callback's error passes through, and the next call works", () => {
    const failure = new Error("mine");
    const fail = () => {
      throw failure;
    };
    expect(() => rex.gsub("aa", "a", fail)).toThrow(failure);
    expect(() => rex.gsub("aa", "a", "b", fail)).toThrow(failure);
    expect(rex.gsub("aa", "a", "b")).toEqual(["bb", 2, 2]);
  });

  test("iterators may be interleaved or abandoned", () => {
    const regex = rex.new("[0-9]+");
    const subjects = Array.from({ length: 40 }, (_, i) => (i % 2 ? String : bytes)(`é${i} ${i + 1}😀${i + 2} 0`));
    const open = (subject, i) => (i % 3 ? rex.gmatch : rex.split)(subject, regex);
    const want = subjects.map((subject, i) => [...open(subject, i)]);
    expect(want[1]).toEqual([["1"], ["2"], ["3"], ["0"]]);
    const iterators = subjects.map(open);
    for (let step = 0; step < 3; step++) {
      expect(iterators.map((iterator) => iterator.next().value)).toEqual(want.map((steps) => steps[step]));
    }
  });
}
