// npm run fuzz:oniguruma: Oniguruma's syntax, against vscode-oniguruma. ../options.ts has the options.
import { runFuzzer } from "../command.ts";
import { AGAINST_ONIGURUMA } from "./contest.ts";

runFuzzer(AGAINST_ONIGURUMA);
