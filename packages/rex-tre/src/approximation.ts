import { type Nil, RexError } from "rex-core";
import { printable, wholeNumber, wrongType } from "rex-core/backend";
import { BACKEND_NAME } from "./engine.ts";

/**
 * The costs and limits of an approximate search. As in Lrexlib, one that is left out is 0, so an edit
 * needs `max_cost`, `max_err` and its own limit. A limit may be `Infinity`.
 */
export interface ApproxParams {
  /** The cost of a character that the subject has and the pattern lacks. */
  cost_ins?: number | Nil;
  /** The cost of a character that the pattern has and the subject lacks. */
  cost_del?: number | Nil;
  /** The cost of one character in place of another. */
  cost_subst?: number | Nil;
  /** The most that a match may cost. With 0, the search is exact. */
  max_cost?: number | Nil;
  /** The most insertions. */
  max_ins?: number | Nil;
  /** The most deletions. */
  max_del?: number | Nil;
  /** The most substitutions. */
  max_subst?: number | Nil;
  /** The most edits of all kinds. */
  max_err?: number | Nil;
}

/** What an approximate match took. */
export interface Edits {
  /** The sum of the costs of its edits. */
  cost: number;
  /** The number of insertions. */
  num_ins: number;
  /** The number of deletions. */
  num_del: number;
  /** The number of substitutions. */
  num_subst: number;
}

/** In the order of the fields of `regaparams_t`. */
const FIELDS = ["cost_ins", "cost_del", "cost_subst", "max_cost", "max_ins", "max_del", "max_subst", "max_err"];
/** TRE adds a cost to a sum that is within its limit, and the result must fit in an `int`. */
const MAX_VALUE = 2 ** 30 - 1;

function fieldValue(field: string, given: unknown): number {
  const value = wholeNumber(BACKEND_NAME, field, given ?? 0);
  const isLimit = field.startsWith("max_");
  if (value >= 0 && (isLimit || value <= MAX_VALUE)) return Math.min(value, MAX_VALUE);
  const range = isLimit ? "0 or more" : `from 0 to ${MAX_VALUE}`;
  throw new RexError("argument", BACKEND_NAME, `${field} must be ${range}, got ${value}`);
}

/** Checks a `params` argument, and lists its numbers as `regaparams_t` does. */
export function readParams(params: unknown): number[] {
  if (typeof params !== "object" || params === null) throw wrongType("params", "an object", params);
  const given: Record<string, unknown> = params instanceof Map ? Object.fromEntries(params) : params;
  const unknown = Object.keys(given).find((key) => !FIELDS.includes(key));
  if (unknown !== undefined) {
    const problem = `unknown parameter "${printable(unknown)}"; ${BACKEND_NAME} has ${FIELDS.join(", ")}`;
    throw new RexError("argument", BACKEND_NAME, problem);
  }
  return FIELDS.map((field) => fieldValue(field, given[field]));
}
