import { findName, type Rex } from "rex-core";
import { Failure } from "./failure.ts";

interface BackendEntry {
  summary: string;
  /** A backend is loaded only when it is asked for, so that the command starts quickly. */
  load(): Promise<{ default: unknown }>;
}

export const DEFAULT_BACKEND = "reginold";

export const BACKENDS: Record<string, BackendEntry> = {
  reginold: { summary: "Ruby's syntax, in linear time wherever it can be", load: () => import("rex-reginold") },
  onig: { summary: "Onigmo, Ruby's own engine, with many syntaxes", load: () => import("rex-onig") },
  "onig/vscode": { summary: "Oniguruma as VS Code runs it", load: () => import("rex-onig/vscode") },
  re2: { summary: "RE2, always in linear time", load: () => import("rex-re2") },
  pcre2: { summary: "PCRE2, with Perl's syntax", load: () => import("rex-pcre2") },
  posix: { summary: "POSIX extended syntax, longest match", load: () => import("rex-posix") },
  gnu: { summary: "the GNU syntaxes: Emacs, grep, awk, sed", load: () => import("rex-gnu") },
  tre: { summary: "POSIX syntax with approximate matching", load: () => import("rex-tre") },
  lua: { summary: "Lua's own patterns", load: () => import("rex-lua") },
};

export function backendNamed(given: string): string {
  const names = Object.keys(BACKENDS);
  const name = findName(names, given) ?? findName(names, given.replace("-", "/"));
  if (name === undefined) throw new Failure(`unknown backend "${given}"; there are ${names.join(", ")}`);
  return name;
}

export async function loadBackend(name: string): Promise<Rex> {
  return (await BACKENDS[backendNamed(name)].load()).default as Rex;
}
