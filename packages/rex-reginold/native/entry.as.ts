// What the machine's WebAssembly exports: its way in, and what a pattern's own code leaves to it.
export { holds } from "../src/engines/backtracker/machine/assertions.ts";
export { cut } from "../src/engines/backtracker/machine/frames.ts";
export { study } from "../src/engines/backtracker/machine/head.ts";
export { runRare } from "../src/engines/backtracker/machine/rare.ts";
export { refill } from "../src/engines/backtracker/machine/run.ts";
export { retreat, skip, widthAt, widthBefore } from "../src/engines/backtracker/machine/scanning.ts";
export { record, search } from "../src/engines/backtracker/machine/search.ts";
