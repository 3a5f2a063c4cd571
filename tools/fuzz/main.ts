// npm run fuzz: Ruby's syntax, against Onigmo. command.ts has the options.
import { runFuzzer } from "./command.ts";
import { AGAINST_ONIGMO } from "./onigmo.ts";

runFuzzer(AGAINST_ONIGMO);
