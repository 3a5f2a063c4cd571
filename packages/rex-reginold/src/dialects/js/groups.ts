// The numbers and names of capture groups, and the references to them.
import { PatternFault } from "rex-core/backend";
import { MAX_GROUPS } from "../../limits.ts";
import { type CharSet, has } from "../../unicode/char-set.ts";
import { propertyRanges } from "../../unicode/properties.ts";
import { END } from "../scanner.ts";
import { isAsciiLetter } from "./case-rules.ts";
import { readUnicodeEscape } from "./escapes.ts";
import { type JsScanner, TERM_WORDS } from "./js-scanner.ts";

const DOLLAR = 0x24;
const UNDERSCORE = 0x5f;

/** ID_Continue has held the two joiners, which the standard adds to it, since Unicode 15.1. */
function suitsName(code: number, isFirst: boolean): boolean {
  if (code >= 0x80) return has(propertyRanges(isFirst ? "ID_Start" : "ID_Continue") as CharSet, code);
  return isAsciiLetter(code) || code === DOLLAR || code === UNDERSCORE || (!isFirst && code >= 0x30 && code <= 0x39);
}

/** A name and its closing `>`. It is read by the strict grammar, whatever the flags. */
export function readGroupName(scanner: JsScanner): string {
  const start = scanner.at;
  let name = "";
  while (!scanner.accept(">")) {
    const at = scanner.at;
    scanner.spend(TERM_WORDS);
    const code = scanner.source.startsWith("\\u", at) ? readUnicodeEscape(scanner) : scanner.take();
    if (code === END) scanner.fail("the group name is not closed by >", start);
    if (!suitsName(code, name === "")) scanner.fail("a group name must be an identifier", at);
    name += String.fromCodePoint(code);
  }
  return name === "" ? scanner.fail("the group name is empty", start) : name;
}

/** The branches that an open group, or the whole pattern, has finished. They hold the groups above `after`, up to `last`. */
export interface FinishedBranches {
  readonly after: number;
  readonly last: number;
  readonly outer: FinishedBranches | undefined;
}

function isFinished(group: number, branches: FinishedBranches | undefined): boolean {
  for (let level = branches; level !== undefined && group <= level.last; level = level.outer) {
    if (group > level.after) return true;
  }
  return false;
}

export class Groups {
  count = 0;
  names: Map<string, number[]> | undefined = undefined;
  /** The names that were used before any group had them. Each list is filled as the groups come. */
  #awaited: Map<string, { readonly groups: number[]; readonly offset: number }> | undefined = undefined;

  /** Gives the number of a new group. */
  open(offset: number): number {
    if (this.count < MAX_GROUPS) return ++this.count;
    throw new PatternFault(`the pattern has more than ${MAX_GROUPS} capture groups`, offset, "limit");
  }

  /** Names the newest group. Groups may share a name only if no match can pass through two of them. */
  name(name: string, offset: number, finished: FinishedBranches | undefined): void {
    this.names ??= new Map();
    const groups = this.names.get(name) ?? this.#awaited?.get(name)?.groups ?? [];
    // A group that a `|` parts from the last of the name is parted from the earlier ones too.
    if (groups.length > 0 && !isFinished(groups[groups.length - 1], finished)) {
      throw new PatternFault(`two groups that can both take part in a match have the name <${name}>`, offset);
    }
    groups.push(this.count);
    this.names.set(name, groups);
  }

  /** The groups of a name. The list is complete once the whole pattern is read. */
  named(name: string, offset: number): readonly number[] {
    const known = this.names?.get(name) ?? this.#awaited?.get(name)?.groups;
    if (known !== undefined) return known;
    const groups: number[] = [];
    this.#awaited ??= new Map();
    this.#awaited.set(name, { groups, offset });
    return groups;
  }

  checkReferences(): void {
    if (this.#awaited === undefined) return;
    for (const [name, { groups, offset }] of this.#awaited) {
      if (groups.length === 0) throw new PatternFault(`no group has the name <${name}>`, offset);
    }
  }
}
