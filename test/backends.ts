// Every backend, with what the one suite (suite.test.ts) must know of its dialect. A new backend adds one entry.
import * as lua from "rex-hub/lua";
import type { BackendUnderTest } from "./suite/dialect.ts";

export const BACKENDS: BackendUnderTest[] = [
  { name: "lua", module: lua, syntax: "lua", bytes: "raw", letters: "imsx", timeout: true, linear: true },
];
