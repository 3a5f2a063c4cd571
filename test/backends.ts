// Every listed backend, with what the one suite (suite.test.ts) must know of its dialect.
import type { BackendName } from "../tools/backends.ts";
import type { BackendUnderTest } from "./suite/dialect.ts";

const DIALECTS: Record<BackendName, Omit<BackendUnderTest, "name" | "module">> = {
  reginold: { syntax: "perl", bytes: "utf8", letters: "imsx", timeout: true, linear: true },
  js: { syntax: "js", bytes: "utf8", letters: "imsuv", timeout: true, linear: true },
  onig: { syntax: "perl", bytes: "raw", letters: "imsx", timeout: true, linear: false },
  "onig/vscode": { syntax: "perl", bytes: "utf8", letters: "imsx", timeout: false, linear: false },
  re2: { syntax: "re2", bytes: "utf8", letters: "imsU", timeout: true, linear: true },
  pcre2: { syntax: "perl", bytes: "raw", letters: "imsxUX", timeout: true, linear: false },
  posix: { syntax: "posix", bytes: "raw", letters: "ims", timeout: true, linear: false },
  gnu: { syntax: "posix", bytes: "raw", letters: "ims", timeout: true, linear: false },
  tre: { syntax: "posix", bytes: "raw", letters: "ims", timeout: true, linear: true },
  lua: { syntax: "lua", bytes: "raw", letters: "imsx", timeout: true, linear: true },
};

export async function loadBackend(name: BackendName): Promise<BackendUnderTest> {
  if (!(name in DIALECTS)) throw new Error(`test/backends.ts does not describe the dialect of ${name}`);
  return { name, module: await import(/* @vite-ignore */ `rex-hub/${name}`), ...DIALECTS[name] };
}
