import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BACKEND_NAMES } from "../../../tools/backends.ts";
import { jsonLines, pathOf, read, rex, shell, start, write } from "./command.ts";

const TEXT = "a 1-2 b 30-40\nnothing\né 5-6\n";

test.each([
  [["gsub", "(\\d+)-(\\d+)", "%2-%1"], "a 2-1 b 40-30\nnothing\né 6-5\n", 0],
  [["gsub", "absent", "x"], TEXT, 0],
  [["gsub", "\\s+|\\A", "_"], "_a_1-2_b_30-40\n_nothing\n_é_5-6\n", 0],
  [["gsub", "--whole", "\\n(?=.)", ";"], "a 1-2 b 30-40;nothing;é 5-6\n", 0],
  [["gsub", "--", "-(\\d)", "--%1"], "a 1--2 b 30--40\nnothing\né 5--6\n", 0],
  [["match", "(\\d+)-(x)?(\\d+)"], "1\t\t2\n30\t\t40\n5\t\t6\n", 0],
  [["match", "-n", "-i", "É|N."], "2:no\n2:ng\n3:é\n", 0],
  [["match", "--flags", "ix", "N O"], "no\n", 0],
  [["match", "absent"], "", 1],
  [["find", "\\d+-\\d+"], "1:3-5,9-13:a 1-2 b 30-40\n3:3-5:é 5-6\n", 0],
  [["find", "--whole", "g\\né"], "2:21-23:g\né\n", 0],
  [["count", "\\d+"], "6\n", 0],
  [["count", "--syntax", "posix-basic", "[0-9]\\{2\\}"], "2\n", 0],
  [["--backend", "lua", "count", "%d+"], "6\n", 0],
  [["count", "absent"], "0\n", 1],
  [["split", " "], "a\t1-2\tb\t30-40\nnothing\né\t5-6\n", 0],
])("%j", (args, out, status) => {
  expect(rex(args, TEXT)).toMatchObject({ out, status, err: "" });
});

test("every backend that is listed searches", () => {
  const names = jsonLines(rex(["backends", "--json"])).map(({ name }) => name);
  expect(names).toEqual(BACKEND_NAMES);
  for (const name of names) expect(rex(["gsub", "-b", name, "(.)([0-9])", "%2%1"], "é1\r\n").out).toBe("1é\r\n");
});

test("several files are named, in order", () => {
  write({ a: "x\nxx", b: "y\n" });
  expect(rex(["count", "x", "a", "b", "-", "a"], "x").out).toBe("a:3\nb:0\n(standard input):1\na:3\n");
  expect(rex(["find", "y", "a", "b"]).out).toBe("b:1:1-1:y\n");
  expect(rex(["gsub", "x", "z", "a", "b", "a"]).out).toBe("z\nzz\ny\nz\nzz");
  expect(rex(["count", "-H", "x", "/dev/stdin"], "x").out).toBe("/dev/stdin:1\n");
});

test("line numbers hold across blocks", () => {
  expect(rex(["find", "b"], `${"aaa\n\n".repeat(50_000)}b\n`).out).toBe("100001:1-1:b\n");
});

test("a line longer than any buffer is one subject", () => {
  const line = "ab".repeat(1_500_000);
  expect(rex(["gsub", "^(a)|b$", "<%1>"], `x\n${line}\nab`).out).toBe(`x\n<a>${line.slice(1, -1)}<>\n<a><>`);
});

test("a line's result comes before the input ends", async () => {
  const child = start(["gsub", "a", "b"]);
  child.stdin.write("a\n");
  expect(String(await once(child.stdout, "data"))).toBe("b\n");
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("--json gives a record a line", () => {
  const file = "(standard input)";
  expect(jsonLines(rex(["match", "--json", "(?<n>\\d)(?<x>x)?"], "\né1"))).toEqual([
    { file, line: 2, from: 2, to: 2, match: "1", captures: ["1", false], groups: { n: "1", x: false } },
  ]);
  expect(jsonLines(rex(["count", "--json", "a"], "aa"))).toEqual([{ file, count: 2 }]);
  expect(jsonLines(rex(["split", "--json", ","], "a,b"))).toEqual([
    { file, line: 1, sections: ["a", "b"], separators: [[","]] },
  ]);
  expect(jsonLines(rex(["gsub", "--json", "a", "b"], "aa\nc"))).toEqual([
    { file, line: 1, text: "bb", matches: 2 },
    { file, line: 2, text: "c", matches: 0 },
  ]);
});

test("explain and unicode", () => {
  expect(jsonLines(rex(["explain", "--json", "(a)\\1"]))).toMatchObject([{ tier: 3, linear: false }]);
  expect(rex(["explain", "(a|b)*c"]).out).toContain("tier 2");
  expect(jsonLines(rex(["unicode", "--json", "я😀"]))).toMatchObject([
    { char: "я", codePoint: "U+044F", script: "Cyrillic", category: "Ll" },
    { char: "😀", codePoint: "U+1F600", properties: expect.arrayContaining(["Emoji"]) },
  ]);
});

test("every command has help with an example", () => {
  expect(rex(["--help"])).toMatchObject({ status: 0, out: expect.stringContaining("rex gsub --in-place") });
  for (const name of ["gsub", "match", "find", "count", "split", "explain", "unicode", "backends"]) {
    expect(rex([name, "--help"]).out).toContain(`Examples:\n  rex ${name}`);
  }
});

describe("errors", () => {
  test.each([
    [[], "Usage: rex"],
    [["gsbu", "a", "b"], "Did you mean gsub?"],
    [["gsub", "a"], "missing required argument 'replacement'"],
    [["gsub", "-x", "y"], 'Put "--" before a pattern'],
    [["match", "ab)c"], "\n  ab)c\n    ^\n"],
    [["gsub", "(a)", "%2"], "invalid capture index %2"],
    [["match", "a", "--backend", "sed"], 'unknown backend "sed"; there are reginold'],
    [["match", "a", "--flags", "q"], 'unknown flag letter "q"'],
    [["match", "a", "--encoding", "klingon"], 'cannot read the encoding "klingon"'],
    [["match", "a", "--encoding", "utf-7"], 'cannot read the encoding "utf-7"'],
    [["match", "a", "--timeout", "soon"], "milliseconds above 0"],
    [["gsub", "a", "b", "--in-place"], "--in-place needs the name of a file"],
    [["explain", "a", "--backend", "re2"], "only reginold"],
  ])("%j", (args, message) => {
    expect(rex(args, "")).toMatchObject({ status: 2, out: "", err: expect.stringContaining(message) });
  });

  test("a bad file does not stop the others", () => {
    write({ good: "a\n" });
    mkdirSync(pathOf("folder"));
    expect(rex(["count", "a", "absent", "folder", "good"])).toMatchObject({
      status: 2,
      out: "good:1\n",
      err: "rex: absent: no such file or directory\nrex: folder: is a directory\n",
    });
  });

  test("a file cannot be its own output", () => {
    write({ a: "x\n" });
    expect(shell("rex gsub x y a >> a")).toMatchObject({ status: 2, err: expect.stringContaining("also the output") });
    expect(read("a")).toBe("x\n");
  });

  test("a closed pipe ends it quietly", () => {
    expect(shell("yes 2>/dev/null | { rex gsub y n; echo $? >&2; } | head -1")).toMatchObject({
      out: "n\n",
      err: "0\n",
    });
  });

  test("and so does one that is closed before the help is written", async () => {
    const child = start(["--help"]);
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test.runIf(existsSync("/dev/full"))("a full disk is an error", () => {
    expect(shell("echo a | rex match a > /dev/full")).toMatchObject({
      status: 2,
      err: "rex: cannot write the output: no space left on device\n",
    });
  });
});
