// The one suite that every backend must pass. `-t "^NAME "` runs it on one of them.
import { describe } from "vitest";
import { BACKENDS } from "./backends.ts";
import { budgets } from "./suite/budgets.ts";
import { errors } from "./suite/errors.ts";
import { functions } from "./suite/functions.ts";
import { gsub } from "./suite/gsub.ts";
import { lrexlib } from "./suite/lrexlib.ts";
import { options } from "./suite/options.ts";
import { reentrancy } from "./suite/reentrancy.ts";
import { scale } from "./suite/scale.ts";
import { texts } from "./suite/texts.ts";

const TOPICS = { functions, gsub, options, errors, texts, reentrancy, lrexlib, scale, budgets };

for (const backend of BACKENDS) {
  for (const [topic, define] of Object.entries(TOPICS)) describe(`${backend.name} ${topic}`, () => define(backend));
}
