import { LARGEST_COUNT, UNBOUNDED } from "../../terms/terms.ts";
import type { JsScanner } from "./js-scanner.ts";

export interface Counts {
  readonly min: number;
  readonly max: number;
}

const STAR: Counts = { min: 0, max: UNBOUNDED };
const PLUS: Counts = { min: 1, max: UNBOUNDED };
const OPTION: Counts = { min: 0, max: 1 };

/** Compares two runs of digits exactly, however long they are. */
function isAbove(left: string, right: string): boolean {
  const length = Math.max(left.length, right.length);
  return left.padStart(length, "0") > right.padStart(length, "0");
}

/** `{n}`, `{n,}` or `{n,m}`; or `undefined`, with nothing taken, if the brace starts none of them. */
function readBraces(scanner: JsScanner): Counts | undefined {
  const start = scanner.at++;
  const min = scanner.number(10);
  const comma = scanner.at;
  const max = scanner.accept(",") ? scanner.number(10) : min;
  if (min < 0 || !scanner.accept("}")) {
    scanner.at = start;
    return undefined;
  }
  const { source, at: end } = scanner;
  if (max >= 0 && end > comma + 1 && isAbove(source.slice(start + 1, comma), source.slice(comma + 1, end - 1))) {
    scanner.fail("the counts are out of order", start);
  }
  return { min: Math.min(min, LARGEST_COUNT), max: max < 0 || max >= LARGEST_COUNT ? UNBOUNDED : max };
}

/** Takes a quantifier, without the `?` that makes it lazy, if one comes next. */
export function readCounts(scanner: JsScanner): Counts | undefined {
  const char = scanner.peek();
  if (char === "{") return readBraces(scanner);
  const counts = char === "*" ? STAR : char === "+" ? PLUS : char === "?" ? OPTION : undefined;
  if (counts !== undefined) scanner.at++;
  return counts;
}
