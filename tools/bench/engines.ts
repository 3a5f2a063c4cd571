// Each library behind one small interface, called as its own manual shows.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Rex } from "../../packages/rex/src/index.ts";
import { ROOT } from "../workspace.mjs";

/** A subject is in the engine's preferred form, which is made off the clock. */
export interface Compiled<Subject = never> {
  count(text: Subject): number;
  /** The length of the result. `replacement` has `$1` for a group. */
  replace(text: Subject, replacement: string): number;
  test(line: Subject): boolean;
  /** The total length of the first match's captures, each of which is made. */
  captures(line: Subject): number;
  free?(): void;
}

export interface Engine {
  compile(pattern: string, ignoreCase: boolean): Compiled;
  readonly takesBytes?: boolean;
}

const require = createRequire(import.meta.url);

function totalLength(texts: readonly ({ length: number } | false | null | undefined)[], first = 0): number {
  let total = 0;
  for (let i = first; i < texts.length; i++) total += (texts[i] || "").length;
  return total;
}

/** Reading a unit makes the host finish a string that it has only promised. */
const finishedLength = (text: string | Uint8Array): number =>
  typeof text === "string" && Number.isNaN(text.charCodeAt(0)) ? 0 : text.length;

export async function builtEntry(name: string): Promise<Rex> {
  return (await import(pathToFileURL(createRequire(join(ROOT, "package.json")).resolve(`rex-hub/${name}`)).href))
    .default;
}

async function ours(name: string, takesBytes = false): Promise<Engine> {
  const rex = await builtEntry(name);
  const compile = (pattern: string, ignoreCase: boolean): Compiled<string> => {
    const regex = rex.new(pattern, ignoreCase ? "im" : "m");
    return {
      count: (text) => rex.count(text, regex),
      replace: (text, replacement) => finishedLength(rex.gsub(text, regex, replacement.replaceAll("$", "%"))[0]),
      test: (line) => regex.test(line),
      captures: (line) => totalLength(regex.match(line) ?? []),
    };
  };
  return { compile, takesBytes };
}

function likeRegExp(make: (pattern: string, flags: string) => RegExp): Engine {
  const compile = (pattern: string, ignoreCase: boolean): Compiled<string> => {
    const flags = ignoreCase ? "im" : "m";
    const once = make(pattern, flags);
    let repeated: RegExp | undefined;
    const global = (): RegExp => {
      repeated ??= make(pattern, `g${flags}`);
      return repeated;
    };
    return {
      count(text) {
        let matches = 0;
        for (const regExp = global(); regExp.test(text); ) matches++;
        return matches;
      },
      replace: (text, replacement) => finishedLength(text.replace(global(), replacement)),
      test: (line) => once.test(line),
      captures: (line) => totalLength(once.exec(line) ?? [], 1),
      // re2-wasm's heap is fixed, and only this private handle gives memory back.
      free: () => (once as { wrapper?: { delete(): void } }).wrapper?.delete(),
    };
  };
  return { compile };
}

const withInlineFlags = (pattern: string, ignoreCase: boolean): string => `(?${ignoreCase ? "im" : "m"})${pattern}`;

async function re2js(): Promise<Engine> {
  const { RE2JS } = await import("re2js");
  const compile = (pattern: string, ignoreCase: boolean): Compiled<string> => {
    const regex = RE2JS.compile(withInlineFlags(pattern, ignoreCase));
    return {
      count(text) {
        let matches = 0;
        for (const matcher = regex.matcher(text); matcher.find(); ) matches++;
        return matches;
      },
      replace: (text, replacement) => finishedLength(regex.matcher(text).replaceAll(replacement)),
      test: (line) => regex.test(line),
      captures(line) {
        const matcher = regex.matcher(line);
        return matcher.find()
          ? totalLength(Array.from({ length: regex.groupCount() }, (_, i) => matcher.group(i + 1)))
          : 0;
      },
    };
  };
  return { compile };
}

function rregex(): Engine {
  const { RRegex } = require("rregex") as typeof import("rregex");
  const compile = (pattern: string, ignoreCase: boolean): Compiled<string> => {
    const regex = new RRegex(withInlineFlags(pattern, ignoreCase));
    return {
      count: (text) => regex.findAll(text).length,
      replace: (text, replacement) => finishedLength(regex.replaceAll(text, replacement)),
      test: (line) => regex.isMatch(line),
      captures: (line) => totalLength(regex.captures(line)?.get.map((group) => group?.value) ?? [], 1),
      free: () => regex.free(),
    };
  };
  return { compile };
}

async function vscodeOniguruma(): Promise<Engine> {
  const library = require("vscode-oniguruma") as typeof import("vscode-oniguruma");
  await library.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const compile = (pattern: string, ignoreCase: boolean): Compiled<string> => {
    const scanner = library.createOnigScanner([ignoreCase ? `(?i)${pattern}` : pattern]);
    const eachMatch = (text: string, visit: (groups: { start: number; end: number }[]) => void): number => {
      const subject = library.createOnigString(text);
      let matches = 0;
      for (let match = scanner.findNextMatchSync(subject, 0); match; matches++) {
        visit(match.captureIndices);
        match = scanner.findNextMatchSync(subject, match.captureIndices[0].end);
      }
      subject.dispose();
      return matches;
    };
    return {
      count: (text) => eachMatch(text, () => {}),
      replace(text, replacement) {
        const [head, ...references] = replacement.split("$");
        let result = "";
        let copied = 0;
        eachMatch(text, (groups) => {
          result += text.slice(copied, groups[0].start) + head;
          for (const part of references)
            result += text.slice(groups[Number(part[0])].start, groups[Number(part[0])].end) + part.slice(1);
          copied = groups[0].end;
        });
        return finishedLength(result + text.slice(copied));
      },
      test: (line) => scanner.findNextMatchSync(line, 0) !== null,
      captures: (line) =>
        totalLength(
          scanner.findNextMatchSync(line, 0)?.captureIndices.map(({ start, end }) => line.slice(start, end)) ?? [],
          1,
        ),
      free: () => scanner.dispose(),
    };
  };
  return { compile };
}

export const BASELINE = "V8";

export const ENGINES: Record<string, () => Engine | Promise<Engine>> = {
  [BASELINE]: () => likeRegExp((pattern, flags) => new RegExp(pattern, flags)),
  reginold: () => ours("reginold"),
  "reginold, bytes": () => ours("reginold", true),
  "reginold/pure": () => ours("reginold/pure"),
  "rex-re2": () => ours("re2"),
  "rex-onig": () => ours("onig"),
  rregex,
  re2js,
  "vscode-oniguruma": vscodeOniguruma,
  "re2-wasm": () => likeRegExp((pattern, flags) => new (require("re2-wasm").RE2)(pattern, `${flags}u`)),
};

export const WITHOUT_LOOKAROUND = ["rex-re2", "rregex", "re2js", "re2-wasm"];
