// One side of one program, in a process of its own: `process.mjs PROGRAM-INDEX SIDE INPUT-FILE`.
import { readFileSync } from "node:fs";
import { printFigures } from "../measured.ts";
import { type Job, PROGRAMS } from "./programs.ts";

export type Side = "V8" | "rex-hub" | "pure";

const [index, side, file] = process.argv.slice(2);
const program = PROGRAMS[Number(index)];
const load = async (entry: string): Promise<{ default: never; regExpClass(rex: unknown): RegExpConstructor }> =>
  import(`rex-hub/${entry}`);

async function open(): Promise<Job> {
  if (side === "V8") return program.withRegExp(RegExp);
  if (program.withRex) return program.withRex((await load(side === "pure" ? "reginold/pure" : "reginold")).default);
  return program.withRegExp((await load("regexp")).regExpClass((await load("js")).default));
}

await printFigures(() => readFileSync(file, "utf8"), await open(), program.runsOnce === true);
