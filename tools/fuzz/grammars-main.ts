// npm run grammars: compares reginold with Onigmo on every pattern of every TextMate grammar.
import { runGrammars } from "./grammars.ts";
import { GRAMMARS_AS_RUBY } from "./onigmo.ts";

runGrammars(GRAMMARS_AS_RUBY);
