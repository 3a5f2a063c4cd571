// The ways to ask which of many patterns match. Each gives a subject's answer in the same form.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type Reginold from "../../../packages/rex-reginold/src/index.ts";
import { ROOT } from "../../workspace.mjs";
import type { Workload } from "./workloads.ts";

type Answer = (subject: string) => unknown;
/** For each method that it has, a function that compiles the patterns. */
type Methods = Partial<Record<Workload["method"], (patterns: string[]) => Answer>>;

export interface Side {
  readonly methods: readonly Workload["method"][];
  load(): Promise<Methods>;
}

const MASK = "***";

/** A loop cannot scan without a set's own work, so it has only the other two. */
function byLoop<Compiled extends { test(subject: string): boolean }>(
  compile: (pattern: string) => Compiled,
  capture: (compiled: Compiled, subject: string) => unknown,
): Methods {
  return {
    first(patterns) {
      const all = patterns.map(compile);
      return (subject) => all.findIndex((each) => capture(each, subject) !== null);
    },
    matches(patterns) {
      const all = patterns.map(compile);
      return (subject) => {
        const indices: number[] = [];
        for (let i = 0; i < all.length; i++) if (all[i].test(subject)) indices.push(i);
        return indices;
      };
    },
  };
}

/** To scan, a program joins its patterns into one. That does not tell it which of them matched. */
const joined = (patterns: string[]): RegExp => new RegExp(patterns.join("|"), "g");

/** The built package, as a user would load it. */
async function loadRex(specifier: string): Promise<typeof Reginold> {
  return (await import(pathToFileURL(createRequire(join(ROOT, "package.json")).resolve(specifier)).href)).default;
}

function bySet(specifier: string): Side {
  const load = async (): Promise<Methods> => {
    const rex = await loadRex(specifier);
    const using =
      (ask: (set: ReturnType<typeof rex.set>, subject: string, masks: string[]) => unknown) =>
      (patterns: string[]): Answer => {
        const [set, masks] = [rex.set(patterns), patterns.map(() => MASK)];
        return (subject) => ask(set, subject, masks);
      };
    return {
      first: using((set, subject) => set.first(subject)?.patternIndex ?? -1),
      matches: using((set, subject) => set.matches(subject)),
      scan: using((set, subject) => Array.from(set.scan(subject), ({ start }) => start)),
      replace: using((set, subject, masks) => set.replace(subject, masks)),
    };
  };
  return { methods: ["first", "matches", "scan", "replace"], load };
}

export const SIDES: Record<string, Side> = {
  V8: {
    methods: ["first", "matches", "scan", "replace"],
    load: async () => ({
      ...byLoop(
        (pattern) => new RegExp(pattern),
        (regExp, subject) => regExp.exec(subject),
      ),
      scan(patterns) {
        const regExp = joined(patterns);
        return (subject) => Array.from(subject.matchAll(regExp), ({ index }) => index);
      },
      replace(patterns) {
        const regExp = joined(patterns);
        return (subject) => subject.replace(regExp, MASK);
      },
    }),
  },
  "`rex.set`": bySet("rex-hub"),
  "on `pure`": bySet("rex-hub/reginold/pure"),
  "our loop": {
    methods: ["first", "matches"],
    async load() {
      const rex = await loadRex("rex-hub");
      return byLoop(
        (pattern) => rex.new(pattern),
        (regex, subject) => regex.match(subject),
      );
    },
  },
  re2js: {
    methods: ["matches"],
    async load() {
      const { RE2Set } = await import("re2js");
      const matches = (patterns: string[]): Answer => {
        const set = new RE2Set();
        for (const pattern of patterns) set.add(pattern);
        return (subject) => set.match(subject);
      };
      return { matches };
    },
  },
  rregex: {
    methods: ["matches"],
    async load() {
      const { RRegexSet } = createRequire(import.meta.url)("rregex") as typeof import("rregex");
      const matches = (patterns: string[]): Answer => {
        // Its `\w` is Unicode's, with which the rules pass its size limit.
        const set = new RRegexSet(patterns.map((pattern) => pattern.replaceAll("\\w+", "[[:word:]]+")));
        return (subject) => set.matches(subject);
      };
      return { matches };
    },
  },
};
