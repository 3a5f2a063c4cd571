// What the build does to vscode-oniguruma's module before it embeds it. Nothing in this folder is shipped.
import { IMPORT_COUNT, MALLOC_INDEX, ONIG_SEARCH_INDEX, SEARCH_FUNCTIONS, STEP_COUNTER } from "../layout.ts";
import { addMeter } from "./meter.ts";
import { addExport } from "./sections.ts";

export default function rewrite(module: Uint8Array): Uint8Array {
  const metering = {
    counter: STEP_COUNTER,
    importCount: IMPORT_COUNT,
    allocator: MALLOC_INDEX,
    exempt: SEARCH_FUNCTIONS,
  };
  return addExport(addMeter(module, metering), "onig_search", ONIG_SEARCH_INDEX);
}
