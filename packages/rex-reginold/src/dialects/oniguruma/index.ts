import type { Expression } from "../../terms/terms.ts";
import { compileText } from "../compile-text.ts";
import { Fragments, NEEDS_TREE } from "./fragments.ts";
import { lower } from "./lower.ts";
import { parse } from "./parser.ts";

function compile(source: string): Expression {
  try {
    return lower(parse(source, new Fragments(source)));
  } catch (error) {
    if (error !== NEEDS_TREE) throw error;
    return lower(parse(source, undefined));
  }
}

/**
 * The terms of a pattern as vscode-oniguruma compiles it: Oniguruma 6.9.8, UTF-8, its own syntax, and `CAPTURE_GROUP`.
 * Throws a `PatternFault` for one that is not valid, or for which we cannot give Oniguruma's answers.
 */
export function compileOniguruma(source: string): Expression {
  return compileText(source, compile);
}
