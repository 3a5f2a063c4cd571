// The one list of backends, in the order in which they are shown. After a change, run `npm run sync`.
// It imports nothing, because the playground's page reads it too.

interface ListedBackend {
  /** The workspace's entry that `rex-hub/NAME` is built from. */
  readonly specifier: string;
  /** What `rex backends` says of it. */
  readonly summary: string;
  /** The same in a few words, for the playground's menu and cards. */
  readonly label: string;
}

/** Each backend by its name: in `rex-hub/NAME`, in `--backend NAME` and in errors. */
export const BACKENDS = {
  reginold: {
    specifier: "rex-reginold",
    summary: "Ruby's syntax, in linear time wherever it can be",
    label: "Ruby syntax, linear time",
  },
  js: {
    specifier: "rex-reginold/js",
    summary: "JavaScript's syntax and results, in linear time without backreferences",
    label: "JavaScript syntax, linear time",
  },
  onig: {
    specifier: "rex-onig",
    summary: "Onigmo, Ruby's own engine, with many syntaxes",
    label: "Onigmo, Ruby's engine",
  },
  "onig/vscode": {
    specifier: "rex-onig/vscode",
    summary: "Oniguruma as VS Code runs it",
    label: "VS Code's Oniguruma",
  },
  re2: { specifier: "rex-re2", summary: "RE2, always in linear time", label: "RE2, linear time" },
  pcre2: { specifier: "rex-pcre2", summary: "PCRE2, with Perl's syntax", label: "PCRE2, Perl syntax" },
  posix: { specifier: "rex-posix", summary: "POSIX extended syntax, longest match", label: "POSIX extended" },
  gnu: { specifier: "rex-gnu", summary: "the GNU syntaxes: Emacs, grep, awk, sed", label: "GNU regex" },
  tre: { specifier: "rex-tre", summary: "POSIX syntax with approximate matching", label: "TRE, approximate" },
  lua: { specifier: "rex-lua", summary: "Lua's own patterns", label: "Lua's own patterns" },
} as const satisfies Record<string, ListedBackend>;

export type BackendName = keyof typeof BACKENDS;

export const BACKEND_NAMES = Object.keys(BACKENDS) as BackendName[];
