// A backtracker that needs no stack: each item is entered at most once on a path, so two numbers for each
// choice say all that is left to try.
import type { Text } from "rex-core";
import { type Matcher, POSITION_CAPTURE, type Search } from "rex-core/backend";
import { foldCase } from "rex-core/internal";
import type { CharSet } from "./char-set.ts";
import { codeAt, NEWLINE, stepBack, widthOf } from "./characters.ts";
import { Effort, isLinear } from "./effort.ts";
import * as Op from "./program.ts";

/** In `cf` or `ef`: the match must begin where the search does, and `^` holds there, as in Lua's `string.find`. */
export const ANCHORED = 1;

const FAILED = -1;

/** Where the character at `at` ends, if there is one and it is in `set`. */
function afterMember(set: CharSet, text: Text, at: number): number {
  if (at >= text.length) return FAILED;
  const code = codeAt(text, at);
  return set.has(code) ? at + widthOf(code) : FAILED;
}

/** Both ends of the subject count as a NUL. */
function isFrontier(set: CharSet, text: Text, at: number): boolean {
  return set.has(at < text.length ? codeAt(text, at) : 0) && !set.has(at > 0 ? codeAt(text, stepBack(text, at)) : 0);
}

export class LuaMatcher implements Matcher {
  readonly groupCount: number;
  readonly groupNames = undefined;
  readonly spans: Int32Array;
  readonly linear: boolean;
  readonly interruptible = true;
  readonly ignoresSearchStart: boolean;
  readonly #program: Op.Program;
  readonly #flags: number;
  /** The set that the first character of every match is in, if the pattern says so plainly. */
  readonly #firstSet: CharSet | undefined;
  /** For each choice: its place among the items, where the path entered it, and where the path now leaves it. */
  readonly #choiceItems: number[];
  readonly #entries: Int32Array;
  readonly #exits: Int32Array;

  constructor(program: Op.Program, flags: number) {
    const { items, capturesPosition, choiceCount } = program;
    this.groupCount = capturesPosition.length;
    this.spans = new Int32Array(2 * this.groupCount + 2).fill(POSITION_CAPTURE);
    this.linear = isLinear(program);
    this.ignoresSearchStart = (flags & ANCHORED) === 0;
    this.#program = program;
    this.#flags = flags;
    const first = items.find((item) => item.kind !== Op.SAVE);
    this.#firstSet = first?.kind === Op.ONE ? first.set : undefined;
    this.#choiceItems = items.flatMap((item, i) => (Op.isChoice(item) ? [i] : []));
    this.#entries = new Int32Array(choiceCount);
    this.#exits = new Int32Array(choiceCount);
  }

  search(search: Search, from: number): boolean {
    const { text } = search.subject;
    search.scratch ??= new Effort(this.#program, search);
    const effort = search.scratch as Effort;
    const { hasCaret, modes } = this.#program;
    if (((this.#flags | search.flags) & ANCHORED) !== 0) return this.#matchAt(search, effort, from);
    if (hasCaret && !modes.lineAnchors) return from === 0 && this.#matchAt(search, effort, 0);
    const firstSet = this.#firstSet;
    for (let at = from; at <= text.length; ) {
      const code = at < text.length ? codeAt(text, at) : 0;
      const isCandidate = hasCaret ? this.#caretHolds(text, at) : firstSet === undefined || firstSet.has(code);
      if (isCandidate && this.#matchAt(search, effort, at)) return true;
      effort.step();
      at += widthOf(code);
    }
    return false;
  }

  matchAt(search: Search, at: number): boolean {
    search.scratch ??= new Effort(this.#program, search);
    const isAnchored = ((this.#flags | search.flags) & ANCHORED) !== 0;
    if (this.#program.hasCaret && !isAnchored && !this.#caretHolds(search.subject.text, at)) return false;
    return this.#matchAt(search, search.scratch as Effort, at);
  }

  #caretHolds(text: Text, at: number): boolean {
    return at === 0 || (this.#program.modes.lineAnchors && at < text.length && codeAt(text, at - 1) === NEWLINE);
  }

  #matchAt(search: Search, effort: Effort, start: number): boolean {
    const { text } = search.subject;
    const { items } = this.#program;
    let at = start;
    let openChoices = 0;
    for (let next = 0; next < items.length; next++) {
      effort.step();
      const item = items[next];
      at = this.#enter(item, text, at, effort);
      if (at !== FAILED && Op.isChoice(item)) openChoices++;
      while (at === FAILED) {
        if (openChoices === 0) return false;
        next = this.#choiceItems[openChoices - 1];
        at = this.#retry(items[next], text, effort);
        if (at === FAILED) openChoices--;
      }
    }
    this.spans[0] = start;
    this.spans[1] = at;
    return true;
  }

  /** Matches an item in its preferred way, and returns where that ends. */
  #enter(item: Op.Item, text: Text, at: number, effort: Effort): number {
    switch (item.kind) {
      case Op.ONE:
        return afterMember(item.set, text, at);
      case Op.SAVE:
        this.spans[item.operand] = at;
        return at;
      case Op.END:
        return at === text.length || (this.#program.modes.lineAnchors && codeAt(text, at) === NEWLINE) ? at : FAILED;
      case Op.FRONTIER:
        return isFrontier(item.set, text, at) ? at : FAILED;
      case Op.BALANCE:
        return this.#afterBalance(item, text, at, effort);
      case Op.BACK_REFERENCE:
        return this.#afterCopy(item.operand, text, at, effort);
      default:
        return this.#enterChoice(item, text, at, effort);
    }
  }

  #enterChoice({ kind, set, operand: choice }: Op.Item, text: Text, entry: number, effort: Effort): number {
    if (effort.hasFailed(choice, entry)) return FAILED;
    let exit = entry;
    if (kind === Op.OPTIONAL) exit = Math.max(entry, afterMember(set, text, entry));
    else if (kind === Op.LONGEST) {
      let further = afterMember(set, text, exit);
      for (; further !== FAILED && !effort.hasFailed(choice, further); further = afterMember(set, text, exit)) {
        exit = further;
        effort.step();
      }
    }
    this.#entries[choice] = entry;
    this.#exits[choice] = exit;
    return exit;
  }

  /** The rest of the pattern has failed at a choice's exit. Returns its next exit. */
  #retry({ kind, set, operand: choice }: Op.Item, text: Text, effort: Effort): number {
    const entry = this.#entries[choice];
    const failedExit = this.#exits[choice];
    let exit: number;
    if (kind === Op.SHORTEST) {
      exit = afterMember(set, text, failedExit);
      if (exit !== FAILED && effort.hasFailed(choice, exit)) exit = FAILED;
      if (exit === FAILED) effort.noteFailure(choice, entry, failedExit);
    } else {
      exit = failedExit > entry ? stepBack(text, failedExit) : FAILED;
      // A `*` entered here would have only the exits that have failed; a `?` could reach a new one.
      if (kind === Op.LONGEST || exit === FAILED) effort.noteFailure(choice, failedExit, failedExit);
    }
    this.#exits[choice] = exit;
    return exit;
  }

  #fold(code: number, text: Text): number {
    return this.#program.modes.ignoreCase ? foldCase(code, typeof text === "string") : code;
  }

  #afterBalance(item: Op.Item, text: Text, start: number, effort: Effort): number {
    const opener = this.#fold(item.operand, text);
    const closer = this.#fold(item.closer, text);
    let depth = 0;
    for (let at = start; at < text.length; effort.step()) {
      const code = this.#fold(codeAt(text, at), text);
      at += widthOf(code);
      if (depth > 0 && code === closer) depth--;
      else if (code === opener) depth++;
      else if (depth === 0) break;
      if (depth === 0) return at;
    }
    return FAILED;
  }

  #afterCopy(group: number, text: Text, start: number, effort: Effort): number {
    const end = this.spans[2 * group + 1];
    let original = this.spans[2 * group];
    if (end - original > text.length - start) return FAILED;
    let at = start;
    for (; original < end; effort.step()) {
      const code = this.#fold(codeAt(text, original), text);
      if (code !== this.#fold(codeAt(text, at), text)) return FAILED;
      original += widthOf(code);
      at += widthOf(code);
    }
    return at;
  }
}
