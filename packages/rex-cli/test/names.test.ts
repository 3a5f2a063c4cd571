// Node cannot pass bytes that are not UTF-8 to a child, so a shell does.
import { describe, expect, test } from "vitest";
import { jsonLines, latin1, rex, shell } from "./command.ts";

/** Two files whose names differ only in such a byte. */
const withFiles = (script) =>
  shell(`one=$(printf 'caf\\351'); two=$(printf 'caf\\350'); echo a > $one; echo aa > $two; ${script}`);

describe.runIf(process.platform === "linux")("bytes that are not UTF-8", () => {
  test("in a name are read, and printed as they are", () => {
    expect(withFiles("rex count a $one $two")).toMatchObject({ bytes: latin1("caf\xe9:1\ncaf\xe8:2\n"), err: "" });
    expect(jsonLines(withFiles("rex count --json a $one"))).toEqual([{ file: "caf\udce9", count: 1 }]);
  });

  test("do not keep a file from being changed in place, once", () => {
    const { bytes, err } = withFiles("ln -s $one link; rex gsub --in-place a ab link $one $two; cat $one $two; ls -A");
    expect([bytes, err]).toEqual([latin1("ab\nabab\ncaf\xe8\ncaf\xe9\nlink\n"), ""]);
  });

  test("nor do they in the name of its folder", () => {
    const script = "mkdir d$one; mv $one d$one/file; cd d$one; rex gsub --in-place a b file; cat file; ls -A";
    expect(withFiles(script)).toMatchObject({ out: "b\nfile\n", err: "" });
  });

  test("are quoted in a diff, which git applies", () => {
    const script = `mv $two 'a\t"b'; rex gsub --dry-run a b $one a?\\"b | git apply -p0; cat $one a?\\"b`;
    expect(withFiles(script)).toMatchObject({ out: "b\nbb\n", err: "" });
  });

  test("in a pattern or a replacement stand for themselves, but only in UTF-8", () => {
    expect(withFiles("echo $one | rex gsub $one $two").bytes).toEqual(latin1("caf\xe8\n"));
    expect(withFiles("rex gsub a $two $one").bytes).toEqual(latin1("caf\xe8\n"));
    expect(withFiles("rex gsub a $two --encoding utf-16 $one")).toMatchObject({
      status: 2,
      err: expect.stringContaining("the replacement has bytes that are not UTF-8"),
    });
  });

  test("are told from a real U+FFFD", () => {
    expect(withFiles("echo aaa > caf\ufffd; rex count -H a caf\ufffd").out).toBe("caf\ufffd:3\n");
    expect(rex(["count", "a", "x\ufffd"]).err).toContain("npm and npx garble");
  });
});
