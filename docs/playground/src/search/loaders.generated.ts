// Written by `npm run sync` from tools/backends.ts.

export const LOADERS: Record<string, () => Promise<{ default: unknown }>> = {
  "reginold": () => import("rex-hub/reginold"),
  "js": () => import("rex-hub/js"),
  "onig": () => import("rex-hub/onig"),
  "onig/vscode": () => import("rex-hub/onig/vscode"),
  "re2": () => import("rex-hub/re2"),
  "pcre2": () => import("rex-hub/pcre2"),
  "posix": () => import("rex-hub/posix"),
  "gnu": () => import("rex-hub/gnu"),
  "tre": () => import("rex-hub/tre"),
  "lua": () => import("rex-hub/lua"),
};
