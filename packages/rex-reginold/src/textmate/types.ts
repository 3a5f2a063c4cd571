/** The options of `createRegexEngine` and `createOnigLib`. */
export interface EngineOptions {
  /** Milliseconds for one search, after which it throws "limit". */
  timeout?: number | null | undefined;
}

/** A line that is to be searched. */
export interface OnigString {
  /** Its text. */
  readonly content: string;
  /** It need not be called, since there is nothing to free. */
  dispose?(): void;
}

/** Where a group matched, in UTF-16 units from 0. A group that took no part has the length 0. */
export interface CaptureIndex {
  /** Its first unit. */
  readonly start: number;
  /** The unit after its last. */
  readonly end: number;
  /** `end - start`. */
  readonly length: number;
}

/** What a scanner has found. */
export interface OnigMatch {
  /** The place of the pattern in the scanner's list, from 0. */
  readonly index: number;
  /** The whole match, and then each group. */
  readonly captureIndices: CaptureIndex[];
}

/** A list of patterns that compete for the next match. */
export interface OnigScanner {
  /**
   * The match that starts first at or after `start`. Of those that start together, the first in the list wins.
   * @param options - Bits that switch anchors off: 1 for `\A`, 2 for `\z` and `\Z`, and 4 for `\G`.
   */
  findNextMatchSync(string: string | OnigString, start: number, options?: number | boolean): OnigMatch | null;
  /** It need not be called, since there is nothing to free. */
  dispose(): void;
}

/** Shiki's `engine`. */
export interface RegexEngine {
  /** Compiles patterns. Of a `RegExp` it reads the source, and not the flags. */
  createScanner(patterns: readonly (string | RegExp)[]): OnigScanner;
  /** Readies a line for many searches. */
  createString(text: string): OnigString;
}

/** vscode-textmate's `onigLib`. */
export interface OnigLib {
  /** Compiles patterns. */
  createOnigScanner(patterns: readonly string[]): OnigScanner;
  /** Readies a line for many searches. */
  createOnigString(text: string): OnigString;
}
