import { describe, expect, test } from "vitest";
import { hasTerminal, onTerminal, rex, write } from "./command.ts";

const red = (text) => `\x1b[1m\x1b[31m${text}\x1b[39m\x1b[22m`;

test("a pipe gets colour only when asked", () => {
  expect(rex(["match", "b", "--color=always"], "abc").out).toBe(`${red("b")}\n`);
  expect(rex(["gsub", "b", "x"], "abc", { FORCE_COLOR: "1" }).out).toBe("axc");
});

describe.runIf(hasTerminal)("on a terminal", () => {
  test("matches and replacements have colour, unless NO_COLOR is set", () => {
    write({ file: "abc\n" });
    expect(onTerminal("rex find b file")).toBe(`\x1b[32m1\x1b[39m:2-2:a${red("b")}c\n`);
    expect(onTerminal("rex gsub b '<%0>' file")).toBe(`a${red("<b>")}c\n`);
    expect(onTerminal("rex match b file", { NO_COLOR: "1" })).toBe("1:b\n");
  });

  test("no file's name or text can steer it", () => {
    const hostile = "\x1b]0;title\x07\u009b2J\u202e\r!";
    write({ [`f${hostile}`]: `a ${hostile}\n` });
    const commands = ["find -H a", "match -H '.+'", "match --json '.+'", "split a", "gsub a b", "gsub --dry-run a b"];
    const script = `${commands.map((command) => `rex ${command} f*;`).join("")} rex count a x"$(echo f*)"; rex -"$(echo f*)"`;
    const shown = onTerminal(script, { NO_COLOR: "1" });
    expect(shown).toContain("a \\u{1b}]0;title\\u{7}\\u{9b}2J\\u{202e}\\r!");
    expect(Array.from("\x1b\x07\u009b\u202e\r").filter((char) => shown.includes(char))).toEqual([]);
  });

  test("long work shows its progress on standard error, and then clears it", () => {
    // Once `yes` has filled the pipe the command is reading, so the pause falls within its run.
    const shown = onTerminal("{ yes 2>/dev/null | head -c 2000000; sleep 0.6; echo y; } | rex count y");
    expect(shown).toContain("\r\x1b[K2.0 MB\r\x1b[K1000001\n");
  });
});
