// Judges whether bytes that could not be decoded could change a result. Their encoding is unknown,
// so it tries them as characters of several kinds, and sees whether the matches move.
import { eachMatch, type Query } from "../query.ts";
import { isAsciiText, isUndecodable } from "./codec.ts";
import { lineFinder, Subjects } from "./subjects.ts";

/** A small and a capital letter, a letter that folds to ASCII, a space and a punctuation mark. */
const STAND_INS = ["é", "É", "ß", "\u00a0", "«"];
/** With these, a pattern in ASCII can name a character beyond it, which no stand-in would match. */
const CHARACTER_ESCAPES = ["\\x", "\\u", "\\p", "\\P", "\\o", "\\N", "\\M", "\\2", "\\3"];
/** In the East Asian encodings, the second byte of a character can be any from this one up. */
const LOWEST_SECOND_BYTE = "@";

function undecodableOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) as number;
    if (code > 0xffff) at++;
    else if (code >= 0xd800 && isUndecodable(text[at])) offsets.push(at);
  }
  return offsets;
}

/** `subject` with `standIn` for each undecodable byte, or if `byRun` for each run of them. */
function withStandIn(subject: string, offsets: number[], standIn: string, byRun: boolean): string {
  const startOf = (i: number): number => (i === 0 ? 0 : offsets[i - 1] + 1);
  const isInRun = (i: number): boolean => byRun && i > 0 && startOf(i) === offsets[i];
  const pieces = offsets.map((offset, i) => (isInRun(i) ? "" : subject.slice(startOf(i), offset) + standIn));
  return pieces.join("") + subject.slice(startOf(offsets.length));
}

/** Watches one file. */
export class UndecodableWatch {
  readonly #query: Query;
  readonly #isWhole: boolean;
  #firstLine: number | undefined = undefined;
  #doubtfulLine: number | undefined = undefined;

  constructor(query: Query, isWhole: boolean) {
    this.#query = query;
    this.#isWhole = isWhole;
  }

  /** Looks at a block that holds undecodable bytes, and follows line `lineBefore`. */
  inspect(text: string, lineBefore: number): void {
    const subjects = new Subjects(this.#isWhole);
    subjects.load(text, lineBefore);
    while (this.#doubtfulLine === undefined) {
      const subject = subjects.advance();
      if (subject === undefined) return;
      const offsets = undecodableOffsets(subject);
      if (offsets.length === 0) continue;
      const line = lineFinder(subjects)(offsets[0]);
      this.#firstLine ??= line;
      if (this.#couldChangeMatches(subject, offsets)) this.#doubtfulLine = line;
    }
  }

  /** The first line whose undecodable bytes put the result in doubt, once the file has been searched. */
  doubtfulLine(hasMatched: boolean): number | undefined {
    const mixesEncodings = hasMatched && !isAsciiText(this.#query.replacement ?? "");
    return this.#doubtfulLine ?? (mixesEncodings ? this.#firstLine : undefined);
  }

  #spans(subject: string): number[][] {
    return Array.from(eachMatch(this.#query, subject), ({ matcher }) => Array.from(matcher.spans));
  }

  #couldChangeMatches(subject: string, offsets: number[]): boolean {
    const { pattern, rex, regex } = this.#query;
    if (!isAsciiText(pattern) || CHARACTER_ESCAPES.some((start) => pattern.includes(start))) return true;
    const matches = this.#spans(subject);
    const isTouched = ([begin, end]: number[]): boolean => {
      const maySplitCharacter = subject[begin] >= LOWEST_SECOND_BYTE && begin > 0;
      return undecodableOffsets(subject.slice(maySplitCharacter ? begin - 1 : begin, end)).length > 0;
    };
    if (matches.some(isTouched)) return true;
    const expected = matches.join();
    return (
      STAND_INS.some((standIn) => this.#spans(withStandIn(subject, offsets, standIn, false)).join() !== expected) ||
      rex.count(withStandIn(subject, offsets, STAND_INS[0], true), regex) !== matches.length
    );
  }
}
