import { join } from "node:path";
import { ROOT } from "../../workspace.mjs";

/** The C files that glibc's regex and TRE both link. */
export const POSIX_SUPPORT_FILES: string[] = ["refusal.c", "text.c"].map((name) =>
  join(ROOT, "tools", "wasm", "posix-support", name),
);
