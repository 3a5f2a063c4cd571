// npm run grammars: compares reginold with Onigmo on every pattern of every TextMate grammar.
import { compareGrammars } from "./grammars.ts";

const report = compareGrammars(1);
console.log(report);
console.log(`linear: ${((100 * report.linear) / report.compiled).toFixed(1)}% of the patterns that Onigmo compiles`);
process.exitCode = report.disagreements.length === 0 ? 0 : 1;
