// Plays the part of a C shim for vscode-oniguruma's module, so that the shared runtime can run it.
//
// Patterns are compiled by the package's own `createOnigScanner`. Searches go straight to `onig_search`,
// as the scanner's do for a subject of 1,000 bytes or more. The scanner itself reports every failure as
// "no match", refuses 1,000 groups, and misses matches in shorter subjects.
import { NEED_CAPTURES } from "rex-core/backend";
import { decodeUtf8, utf8CharStart, utf8Length } from "rex-core/internal";
import { type EngineExports, type Host, LIMIT, type Loader, MATCH, OVER_BUDGET, SYNTAX } from "rex-wasm";
import { compileBudget } from "./compile-budget.ts";
import * as At from "./layout.ts";
import { FLAGS, SYNTAXES } from "./names.ts";
import { Oniguruma, UNMETERED } from "./oniguruma.ts";

const MISMATCH = -1;
/** Oniguruma's codes from here up are for memory, depth and retries; those below are for bad patterns. */
const LOWEST_LIMIT_STATUS = -99;
/** The codes for a pattern that ends too soon: in a class, an escape or a group. */
const END_STATUSES = [-100, -101, -103, -104, -105, -106, -117, -118];

const OUT_OF_RETRIES = "the search ran out of its budget of retries; simplify the pattern, or use reginold";
/** Plain words for the codes of the limits that a pattern or a search can meet. */
const LIMIT_REASONS: Record<number, string> = {
  [-5]: "the engine ran out of memory",
  [-15]: "the search ran out of backtracking stack",
  [-16]: "the pattern is nested too deeply",
  [-17]: OUT_OF_RETRIES,
  [-18]: OUT_OF_RETRIES,
};

/** VS Code allows this many retries at each start. Ours grow with the subject, so that an honest long match passes. */
const RETRIES_PER_START = 10_000_000;
const RETRIES_PER_SEARCH = 50_000_000;
const RETRIES_PER_BYTE = 100;
const MAX_RETRIES = 2 ** 32 - 1;
/** An entry takes 20 bytes. */
const MAX_BACKTRACK_ENTRIES = 2 ** 25;

/** The module does not count what it allocates, so a pattern's size is estimated from these. */
const BYTES_PER_PATTERN = 1024;
const BYTES_PER_OPERATION = 32;
const BYTES_PER_UNICODE_CLASS = 8192;

/** `\p`, `\w` and `[:name:]` can each stand for hundreds of ranges. */
function countUnicodeClasses(pattern: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < pattern.length; at++) {
    const letter = pattern[at + 1] | 0x20;
    if (pattern[at] === 0x5c ? letter === 0x70 || letter === 0x77 : pattern[at] === 0x5b && pattern[at + 1] === 0x3a)
      count++;
  }
  return count;
}

class Shim implements EngineExports {
  readonly memory: WebAssembly.Memory;
  readonly #onig: Oniguruma;
  readonly #host: Host;
  /** The size of each block of the host, and the estimated size of each scanner. */
  readonly #sizes = new Map<number, number>();
  /** Two words for `createOnigScanner`'s lists of one. */
  readonly #arguments: number;
  readonly #engineBytes: number;
  #resultIfCutShort = OVER_BUDGET;

  constructor(module: WebAssembly.Module, host: Host) {
    this.#onig = new Oniguruma(module);
    this.#host = host;
    this.memory = this.#onig.exports.memory;
    this.#arguments = this.#onig.exports.malloc(8);
    this.#engineBytes = this.#onig.exports.malloc(4);
  }

  _initialize(): void {
    this.#onig.write(this.#engineBytes, 0);
    this.#onig.write(At.STATIC.matchStackLimit, MAX_BACKTRACK_ENTRIES);
  }

  rex_engine_bytes(): number {
    return this.#engineBytes;
  }

  rex_alloc(size: number): number {
    const block = this.#onig.exports.malloc(size);
    if (block !== 0) this.#sizes.set(block, size);
    return block;
  }

  rex_resize(block: number, size: number): number {
    const resized = this.rex_alloc(size);
    if (resized === 0) return 0;
    this.#onig.bytes.copyWithin(resized, block, block + Math.min(size, this.#sizes.get(block) ?? 0));
    this.rex_free(block);
    return resized;
  }

  rex_free(block: number): void {
    this.#sizes.delete(block);
    this.#onig.exports.free(block);
  }

  /** `options` points at the option bits and the syntax's place in `SYNTAXES`. */
  rex_compile(pattern: number, length: number, options: number): number {
    const onig = this.#onig;
    const steps = compileBudget(onig.bytes.subarray(pattern, pattern + length));
    const scanner = this.#metered(steps, () => this.#scannerOrFault(pattern, length, options));
    if (scanner === 0) return 0;
    const regex = onig.read(this.#entryOf(scanner) + At.SCANNER_ENTRY.regex);
    const longest = onig.read(options) & FLAGS.FIND_LONGEST;
    onig.write(regex + At.REGEX.options, onig.read(regex + At.REGEX.options) | longest);
    this.#host.report_groups(onig.read(regex + At.REGEX.groupCount));
    this.#reportNames(onig.read(regex + At.REGEX.nameTable));
    const size =
      BYTES_PER_PATTERN +
      BYTES_PER_OPERATION * onig.read(regex + At.REGEX.operationCount) +
      BYTES_PER_UNICODE_CLASS * countUnicodeClasses(onig.bytes.subarray(pattern, pattern + length)) +
      2 * length;
    this.#sizes.set(scanner, size);
    onig.write(this.#engineBytes, onig.read(this.#engineBytes) + size);
    return scanner;
  }

  rex_search(
    scanner: number,
    subject: number,
    length: number,
    from: number,
    flags: number,
    need: number,
    spans: number,
  ): number {
    const onig = this.#onig;
    const entry = this.#entryOf(scanner);
    const regex = onig.read(entry + At.SCANNER_ENTRY.regex);
    const region = onig.read(entry + At.SCANNER_ENTRY.region);
    onig.write(At.STATIC.retryLimitInMatch, Math.min(RETRIES_PER_START + RETRIES_PER_BYTE * length, MAX_RETRIES));
    onig.write(At.STATIC.retryLimitInSearch, Math.min(RETRIES_PER_SEARCH + RETRIES_PER_BYTE * length, MAX_RETRIES));
    const end = subject + length;
    const status = onig.exports.onig_search(regex, subject, end, subject + from, end, region, flags);
    if (status === MISMATCH) return 0;
    if (status < 0) return this.#failWithLimit(status);
    const begins = onig.read(region + At.REGION.begins);
    const ends = onig.read(region + At.REGION.ends);
    const lastGroup = need === NEED_CAPTURES ? onig.read(regex + At.REGEX.groupCount) : 0;
    for (let group = 0; group <= lastGroup; group++) {
      onig.write(spans + 8 * group, onig.read(begins + 4 * group));
      onig.write(spans + 8 * group + 4, onig.read(ends + 4 * group));
    }
    return MATCH;
  }

  rex_release(scanner: number): void {
    const onig = this.#onig;
    onig.write(this.#engineBytes, onig.read(this.#engineBytes) - (this.#sizes.get(scanner) ?? 0));
    this.#sizes.delete(scanner);
    onig.exports.freeOnigScanner(scanner);
  }

  /** Runs `body` within a budget. A trap leaves the heap half changed, so the instance is then abandoned. */
  #metered(steps: number, body: () => number): number {
    const onig = this.#onig;
    onig.stepsLeft = steps;
    this.#resultIfCutShort = OVER_BUDGET;
    try {
      return body();
    } catch (error) {
      if (onig.stepsLeft < 0) this.#host.abandon(this.#resultIfCutShort);
      throw error;
    } finally {
      onig.stepsLeft = UNMETERED;
    }
  }

  /** A scanner, or 0 after telling the host why there is none. */
  #scannerOrFault(pattern: number, length: number, options: number): number {
    const scanner = this.#createScanner(pattern, length, options);
    if (scanner !== 0) return scanner;
    const status = this.#onig.read(At.STATIC.lastStatus);
    if (status >= LOWEST_LIMIT_STATUS) this.#failWithLimit(status);
    else this.#failWithSyntax(status, pattern, length, options);
    return 0;
  }

  #failWithLimit(status: number): number {
    this.#onig.write(At.STATIC.lastStatus, status);
    return this.#host.fail(LIMIT, LIMIT_REASONS[status] ?? this.#onig.exports.getLastOnigError(), 0);
  }

  #entryOf(scanner: number): number {
    return this.#onig.read(this.#onig.read(scanner + At.SCANNER.entries));
  }

  #createScanner(pattern: number, length: number, options: number): number {
    const onig = this.#onig;
    const syntax = onig.constants.get(`ONIG_SYNTAX_${SYNTAXES[onig.read(options + 4)]}`) as number;
    onig.write(this.#arguments, pattern);
    onig.write(this.#arguments + 4, length);
    // A scanner made with FIND_LONGEST is left half built. Only searches read that bit, so it is set afterwards.
    const bits = onig.read(options) & ~FLAGS.FIND_LONGEST;
    return onig.exports.createOnigScanner(this.#arguments, this.#arguments + 4, 1, bits, syntax);
  }

  /** Oniguruma gives no place, so it is taken to be the last character of the shortest prefix with the same fault. */
  #failWithSyntax(status: number, pattern: number, length: number, options: number): number {
    const onig = this.#onig;
    const message = onig.exports.getLastOnigError();
    const reason = decodeUtf8(onig.bytes.subarray(message, onig.bytes.indexOf(0, message)));
    const name = onig.read(At.STATIC.lastErrorName) - pattern;
    if (name >= 0 && name < length) return this.#host.fail(SYNTAX, reason, name);
    if (END_STATUSES.includes(status)) return this.#host.fail(SYNTAX, reason, length);
    const source = onig.bytes.slice(pattern, pattern + length);
    let low = 0;
    for (let high = length; low < high; ) {
      // In a huge pattern the budget may end the search, and what is known by then is the answer.
      this.#resultIfCutShort = this.#host.fail(SYNTAX, `${reason}, before or`, high);
      const last = utf8CharStart(source, (low + high) >> 1);
      const end = last + utf8Length(source, last);
      const scanner = this.#createScanner(pattern, end, options);
      if (scanner !== 0) onig.exports.freeOnigScanner(scanner);
      if (scanner === 0 && onig.read(At.STATIC.lastStatus) === status) high = last;
      else low = end;
    }
    return this.#host.fail(SYNTAX, reason, low);
  }

  #reportNames(table: number): void {
    const onig = this.#onig;
    for (let bin = 0; table !== 0 && bin < onig.read(table + At.TABLE.binCount); bin++) {
      let entry = onig.read(onig.read(table + At.TABLE.bins) + 4 * bin);
      for (; entry !== 0; entry = onig.read(entry + At.TABLE_ENTRY.next)) {
        this.#reportName(onig.read(entry + At.TABLE_ENTRY.record));
      }
    }
  }

  #reportName(name: number): void {
    const onig = this.#onig;
    const count = onig.read(name + At.NAME.groupCount);
    const groups = count === 1 ? name + At.NAME.onlyGroup : onig.read(name + At.NAME.groups);
    for (let i = 0; i < count; i++) {
      this.#host.report_name(
        onig.read(name + At.NAME.text),
        onig.read(name + At.NAME.length),
        onig.read(groups + 4 * i),
      );
    }
  }
}

export const LOADER: Loader = {
  instantiate(module, host): EngineExports {
    const shim = new Shim(module, host);
    shim._initialize();
    return shim;
  },
};
