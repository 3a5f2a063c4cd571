import type { ReginoldRegex } from "rex-reginold";
import { backendNamed } from "../backends.ts";
import { Failure } from "../failure.ts";
import type { Options } from "../options.ts";
import { harmless, type Printer } from "../output/printer.ts";
import { compileQuery } from "../query.ts";

/** Prints how reginold or js would run a pattern. */
export async function explain(pattern: string, options: Options, printer: Printer): Promise<void> {
  if (!["reginold", "js"].includes(backendNamed(options.backend))) {
    throw new Failure(`only reginold and js can explain a pattern, and --backend names ${options.backend}`);
  }
  const regex = (await compileQuery(options, pattern)).regex as ReginoldRegex;
  const explanation = regex.explain();
  if (options.json) printer.printJson({ pattern, tier: regex.tier, linear: regex.linear, explanation });
  else printer.print(`${harmless(explanation)}\n`);
}
