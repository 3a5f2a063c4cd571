/** Each backend's entry in rex-hub, with a few words on what it is. */
export const BACKENDS = {
  reginold: "Ruby syntax, linear time",
  onig: "Onigmo, Ruby's engine",
  "onig/vscode": "VS Code's Oniguruma",
  re2: "RE2, linear time",
  pcre2: "PCRE2, Perl syntax",
  posix: "POSIX extended",
  gnu: "GNU regex",
  tre: "TRE, approximate",
  lua: "Lua's own patterns",
} as const;

export type BackendName = keyof typeof BACKENDS;

export const BACKEND_NAMES = Object.keys(BACKENDS) as BackendName[];
