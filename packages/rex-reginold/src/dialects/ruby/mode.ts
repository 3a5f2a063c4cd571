import type { CommonMode } from "../onig-common/parser.ts";

/** With the option that `(?a)`, `(?d)` and `(?u)` change. */
export interface Mode extends CommonMode {
  /** `"d"`: `\w`, `\d` and `\s` are ASCII, `\b` and POSIX brackets Unicode. `"a"`: all ASCII. `"u"`: all Unicode. */
  readonly range: "a" | "d" | "u";
}
