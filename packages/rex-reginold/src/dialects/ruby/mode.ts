/** The options that `(?imx-imx)`, `(?a)`, `(?d)` and `(?u)` change. */
export interface Mode {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
  /** `"d"`: `\w`, `\d` and `\s` are ASCII, `\b` and POSIX brackets Unicode. `"a"`: all ASCII. `"u"`: all Unicode. */
  readonly range: "a" | "d" | "u";
}
