// Every backend, with what the one suite (suite.test.ts) must know of its dialect. A new backend adds one entry.

import * as gnu from "rex-hub/gnu";
import * as lua from "rex-hub/lua";
import * as onig from "rex-hub/onig";
import * as vscode from "rex-hub/onig/vscode";
import * as pcre2 from "rex-hub/pcre2";
import * as posix from "rex-hub/posix";
import * as re2 from "rex-hub/re2";
import * as reginold from "rex-hub/reginold";
import * as tre from "rex-hub/tre";
import type { BackendUnderTest } from "./suite/dialect.ts";

export const BACKENDS: BackendUnderTest[] = [
  { name: "reginold", module: reginold, syntax: "perl", bytes: "utf8", letters: "imsx", timeout: true, linear: true },
  { name: "onig", module: onig, syntax: "perl", bytes: "raw", letters: "imsx", timeout: true, linear: false },
  {
    name: "onig/vscode",
    module: vscode,
    syntax: "perl",
    bytes: "utf8",
    letters: "imsx",
    timeout: false,
    linear: false,
  },
  { name: "lua", module: lua, syntax: "lua", bytes: "raw", letters: "imsx", timeout: true, linear: true },
  { name: "posix", module: posix, syntax: "posix", bytes: "raw", letters: "ims", timeout: true, linear: false },
  { name: "gnu", module: gnu, syntax: "posix", bytes: "raw", letters: "ims", timeout: true, linear: false },
  { name: "tre", module: tre, syntax: "posix", bytes: "raw", letters: "ims", timeout: true, linear: true },
  { name: "re2", module: re2, syntax: "re2", bytes: "utf8", letters: "imsU", timeout: true, linear: true },
  { name: "pcre2", module: pcre2, syntax: "perl", bytes: "raw", letters: "imsxUX", timeout: true, linear: false },
];
