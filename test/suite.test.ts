// The one suite that every backend must pass. vitest.config.ts runs it once for each, and `--project NAME` picks one.
import { describe, inject } from "vitest";
import { loadBackend } from "./backends.ts";
import { budgets } from "./suite/budgets.ts";
import { errors } from "./suite/errors.ts";
import { functions } from "./suite/functions.ts";
import { gsub } from "./suite/gsub.ts";
import { lrexlib } from "./suite/lrexlib.ts";
import { options } from "./suite/options.ts";
import { reentrancy } from "./suite/reentrancy.ts";
import { scale } from "./suite/scale.ts";
import { sets } from "./suite/sets.ts";
import { texts } from "./suite/texts.ts";

const TOPICS = { functions, gsub, sets, options, errors, texts, reentrancy, lrexlib, scale, budgets };

const backend = await loadBackend(inject("backend"));
for (const [topic, define] of Object.entries(TOPICS)) describe(`${backend.name} ${topic}`, () => define(backend));
