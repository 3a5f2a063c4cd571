// Written by `npm run sync` from tools/backends.ts.

/** A backend is loaded only when it is asked for, so that the command starts quickly. */
export const BACKENDS: Record<string, { summary: string; load(): Promise<{ default: unknown }> }> = {
  "reginold": { summary: "Ruby's syntax, in linear time wherever it can be", load: () => import("rex-reginold") },
  "js": { summary: "JavaScript's syntax and results, in linear time without backreferences", load: () => import("rex-reginold/js") },
  "onig": { summary: "Onigmo, Ruby's own engine, with many syntaxes", load: () => import("rex-onig") },
  "onig/vscode": { summary: "Oniguruma as VS Code runs it", load: () => import("rex-onig/vscode") },
  "re2": { summary: "RE2, always in linear time", load: () => import("rex-re2") },
  "pcre2": { summary: "PCRE2, with Perl's syntax", load: () => import("rex-pcre2") },
  "posix": { summary: "POSIX extended syntax, longest match", load: () => import("rex-posix") },
  "gnu": { summary: "the GNU syntaxes: Emacs, grep, awk, sed", load: () => import("rex-gnu") },
  "tre": { summary: "POSIX syntax with approximate matching", load: () => import("rex-tre") },
  "lua": { summary: "Lua's own patterns", load: () => import("rex-lua") },
};
