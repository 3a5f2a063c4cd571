// npm run fuzz:ruby -- [--ruby COMMAND] [--patterns N] [--seed N] [--show KIND]
// Compares onig with a real Ruby, and reginold with onig. It fails on a difference that differences.ts does not explain.
import { parseArgs } from "node:util";
import onig from "../../../packages/rex-onig/src/index.ts";
import reginold from "../../../packages/rex-reginold/src/index.ts";
import { findDifference } from "./compare.ts";
import { answerOf, differingPart, generateQuestion } from "./question.ts";
import { Ruby } from "./ruby.ts";

const UNEXPLAINED = "unexplained";

const { values } = parseArgs({
  options: {
    ruby: { type: "string", default: "ruby" },
    patterns: { type: "string", default: "10000" },
    seed: { type: "string", default: "1" },
    show: { type: "string" },
  },
});
const ruby = new Ruby(values.ruby);
const patternsByKind = new Map<string, number>();

function note(seed: number, kind: string, finding: object): void {
  patternsByKind.set(kind, (patternsByKind.get(kind) ?? 0) + 1);
  if (kind === UNEXPLAINED || values.show === kind || values.show === "all") {
    console.log(`${kind}: seed ${seed}: ${JSON.stringify(finding)}`);
  }
}

for (let seed = Number(values.seed); seed < Number(values.seed) + Number(values.patterns); seed++) {
  const question = generateQuestion(seed);
  const betweenOurs = differingPart(question, answerOf(onig, question), answerOf(reginold, question));
  if (betweenOurs) note(seed, UNEXPLAINED, { reginoldDiffersFromOnig: betweenOurs });
  const found = await findDifference(ruby, onig, question);
  if (found) note(seed, found.kind ?? UNEXPLAINED, found.finding);
}
ruby.close();
console.log(Object.fromEntries(patternsByKind));
process.exitCode = patternsByKind.has(UNEXPLAINED) ? 1 : 0;
