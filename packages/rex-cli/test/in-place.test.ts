import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
  watch,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { jsonLines, pathOf, read, rex, shell, start, write } from "./command.ts";

const isSuperuser = process.getuid?.() === 0;
const inPlace = (...args) => rex(["gsub", "--in-place", ...args]);
const listing = () => readdirSync(pathOf()).sort();

test("it changes the file, keeps its mode, and prints nothing", () => {
  const unchanged = "first\n".repeat(100_000);
  write({ file: `\ufeff${unchanged}a\n` });
  chmodSync(pathOf("file"), 0o751);
  expect(inPlace("a", "b", "file")).toMatchObject({ status: 0, out: "", err: "" });
  expect(read("file")).toBe(`\ufeff${unchanged}b\n`);
  expect(statSync(pathOf("file")).mode & 0o7777).toBe(0o751);
  expect(listing()).toEqual(["file"]);
});

test.runIf(isSuperuser)("it keeps the owner", () => {
  write({ file: "a" });
  chownSync(pathOf("file"), 1234, 5678);
  inPlace("a", "b", "file");
  expect(statSync(pathOf("file"))).toMatchObject({ uid: 1234, gid: 5678 });
});

test("it follows a symbolic link, and changes a file once however often it is named", () => {
  write({ file: "a\n" });
  symlinkSync("file", pathOf("link"));
  inPlace("a", "aa", "link", "file", "./file");
  expect([read("file"), lstatSync(pathOf("link")).isSymbolicLink()]).toEqual(["aa\n", true]);
});

test("it says when it parts a file from its hard links", () => {
  write({ file: "a\n" });
  linkSync(pathOf("file"), pathOf("twin"));
  expect(inPlace("a", "b", "file").err).toContain("hard links keep the old text");
  expect([read("file"), read("twin")]).toEqual(["b\n", "a\n"]);
});

test("it leaves alone a file whose text would not change", () => {
  write({ same: "a\n", unmatched: "b\n" });
  const identity = () => listing().map((name) => [statSync(pathOf(name)).ino, statSync(pathOf(name)).mtimeMs]);
  const before = identity();
  expect(jsonLines(inPlace("--json", "a", "%0", "same", "unmatched"))).toEqual([
    { file: "same", matches: 1, changed: false },
    { file: "unmatched", matches: 0, changed: false },
  ]);
  expect(identity()).toEqual(before);
});

describe("the original stays whole", () => {
  const TEXT = "aa\n".repeat(100_000);

  test("after a timeout, and the next file is still changed", () => {
    const slow = `${TEXT}${"a".repeat(20_000)}!\n`;
    write({ slow, quick: "aa\n" });
    const { status, err } = inPlace("--timeout=200", "(a*)*\\1$|\\A(a+)+\\2b", "x", "slow", "quick");
    expect([status, err]).toEqual([2, expect.stringMatching(/^rex: slow: line \d+: .*the file is unchanged\n$/)]);
    expect([read("slow") === slow, read("quick"), listing()]).toEqual([true, "x\n", ["quick", "slow"]]);
  });

  test("when the new text cannot all be written", () => {
    write({ file: TEXT });
    const { status, err } = shell("trap '' XFSZ; ulimit -f 100; rex gsub --in-place a b file");
    expect([status, err]).toEqual([2, "rex: file: file too large; the file is unchanged\n"]);
    expect([read("file") === TEXT, listing()]).toEqual([true, ["file"]]);
  });

  test.each(["SIGINT", "SIGTERM", "SIGKILL"])("after %s", async (signal) => {
    const text = TEXT.repeat(100);
    write({ file: text });
    const watcher = watch(pathOf());
    const child = start(["gsub", "--in-place", "(a)\\1", "b", "file"]);
    await once(watcher, "change");
    watcher.close();
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(read("file") === text).toBe(true);
    if (signal !== "SIGKILL") expect(listing()).toEqual(["file"]);
  });

  test.skipIf(isSuperuser)("in a folder that cannot be written, or if it cannot be read", () => {
    mkdirSync(pathOf("locked"));
    write({ "locked/file": "a\n", secret: "a\n" });
    chmodSync(pathOf("locked"), 0o555);
    chmodSync(pathOf("secret"), 0);
    const { status, err } = inPlace("a", "b", "locked/file", "secret");
    chmodSync(pathOf("locked"), 0o755);
    expect([status, read("locked/file")]).toEqual([2, "a\n"]);
    expect(err).toMatch(/in the file's folder: permission denied.*\nrex: secret: permission denied/);
  });
});

test("a signal stops a run over many small files", async () => {
  const names = Array.from({ length: 2000 }, (_, i) => `file${i}`);
  write(Object.fromEntries(names.map((name) => [name, "a\n"])));
  const watcher = watch(pathOf());
  const child = start(["gsub", "--in-place", "a", "b", ...names]);
  await once(watcher, "change");
  watcher.close();
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(listing()).toEqual(names.sort());
});

test("only a regular file can be changed", () => {
  expect(shell("mkfifo pipe; rex gsub --in-place a b pipe")).toMatchObject({
    status: 2,
    err: expect.stringContaining("pipe: is not a regular file"),
  });
});

describe("--dry-run", () => {
  const lines = Array.from({ length: 30 }, (_, i) => `line ${i + 1}`);

  test("prints a unified diff and changes nothing", () => {
    write({ file: "1\n2\n3\n4\na\na\n5", other: "b\n" });
    expect(inPlace("--dry-run", "a", "b", "file", "other").out).toBe(
      "--- file\n+++ file\n@@ -2,6 +2,6 @@\n 2\n 3\n 4\n-a\n-a\n+b\n+b\n 5\n\\ No newline at end of file\n",
    );
    expect(read("file")).toBe("1\n2\n3\n4\na\na\n5");
  });

  test.each([
    [[" (1|8|16|17|30)$", "\n%1"], `\ufeff${lines.join("\r\n")}`],
    [["line 30", ""], lines.join("\n")],
    [["--whole", "\\nline (2|20)\\n", " "], `${lines.join("\n")}\n`],
    [["--whole", "\\A", "new\n"], ""],
  ])("%j gives a diff that git applies", (args, text) => {
    write({ "a file": text });
    write({ diff: rex(["gsub", "--dry-run", ...args, "a file"]).bytes });
    expect(shell("git apply -p0 --whitespace=nowarn diff")).toMatchObject({ status: 0, err: "" });
    expect(read("a file")).toBe(rex(["gsub", ...args], text).out);
  });
});
