// npm run grammars:oniguruma: compares Oniguruma's front end with vscode-oniguruma on every pattern of every TextMate grammar.
import { runGrammars } from "../grammars.ts";
import { GRAMMARS_AS_ONIGURUMA } from "./grammars.ts";

runGrammars(GRAMMARS_AS_ONIGURUMA);
