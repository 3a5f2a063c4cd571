import type { CommonMode } from "../onig-common/parser.ts";

/** The bits of `(?W)`, `(?D)`, `(?S)` and `(?P)`, which keep words, digits, spaces and all POSIX sets to ASCII. */
export const ASCII_OPTIONS: Readonly<Record<string, number>> = { W: 1, D: 2, S: 4, P: 8 };

export interface Mode extends CommonMode {
  /** Bits of `ASCII_OPTIONS`. */
  readonly ascii: number;
  readonly isInLookbehind: boolean;
}
