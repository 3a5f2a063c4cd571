import { fileURLToPath } from "node:url";

/** The C files that glibc's regex and TRE both link. */
export const POSIX_SUPPORT_FILES: string[] = ["refusal.c", "text.c"].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);
