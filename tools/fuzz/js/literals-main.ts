// npm run literals: every regex literal in the workspace's node_modules, on `js` and on the host's RegExp.
import { inspect } from "node:util";
import { compareLiterals, literalsOf } from "./literals.ts";

const report = compareLiterals(literalsOf(() => true));
console.log(inspect(report, { depth: null, maxStringLength: 300, maxArrayLength: 20 }));
process.exitCode =
  report.disagreements.length + report.refusedByAll + report.timedOut === 0 && report.compared > 0 ? 0 : 1;
