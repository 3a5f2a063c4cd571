import rex from "rex-hub";
import { RexError } from "rex-hub/core";
import { LATIN1 } from "rex-hub/core/backend";
import gnu from "rex-hub/gnu";
import js from "rex-hub/js";
import { newPCRE, newPOSIX } from "rex-hub/lrexlib1";
import lua from "rex-hub/lua";
import onig from "rex-hub/onig";
import vscode from "rex-hub/onig/vscode";
import pcre2 from "rex-hub/pcre2";
import posix from "rex-hub/posix";
import re2 from "rex-hub/re2";
import { regExpClass } from "rex-hub/regexp";
import reginold from "rex-hub/reginold";
import pure from "rex-hub/reginold/pure";
import { scan } from "rex-hub/ruby";
import { onig_new, onig_search } from "rex-hub/slang";
import { createOnigLib } from "rex-hub/textmate";
import tre from "rex-hub/tre";
import { unicodeScripts } from "rex-hub/unicode";
import { searchLongSubject, searchOnTier3 } from "./long-subject.js";

function swap(backend) {
  const bytes = backend.gsub(new TextEncoder().encode("é:42=99"), "([0-9]+)=([0-9]+)", "%2=%1")[0];
  return [backend.gsub("😀:42=99", "([0-9]+)=([0-9]+)", "%2=%1")[0], new TextDecoder().decode(bytes)];
}

function isRexError(action) {
  try {
    action();
    return false;
  } catch (error) {
    return error instanceof RexError;
  }
}

const LinearRegExp = regExpClass(re2);

globalThis.results = {
  hasBuffer: "Buffer" in globalThis,
  entries: {
    ".": { ...searchLongSubject(rex), tier3: searchOnTier3(rex) },
    "./core": isRexError(() => pcre2.new("(")),
    "./core/backend": [...LATIN1.encode("é")],
    "./reginold": swap(reginold),
    "./reginold/pure": swap(pure),
    "./js": swap(js),
    "./textmate": createOnigLib().createOnigScanner(["b", "(?<=é+)\\w"]).findNextMatchSync("éab", 0),
    "./onig": swap(onig),
    "./onig/vscode": swap(vscode),
    "./re2": swap(re2),
    "./pcre2": swap(pcre2),
    "./posix": swap(posix),
    "./gnu": swap(gnu),
    "./tre": swap(tre),
    "./lua": swap(lua),
    "./unicode": unicodeScripts("aя"),
    "./ruby": scan("a1 b", "([a-z])(\\d)?"),
    "./slang": onig_search(onig_new("(a)(b)"), "cab"),
    "./lrexlib1": [newPCRE("a|ab").match("cab"), newPOSIX("a|ab").match("cab")],
    "./regexp": "a1 b2".replace(new LinearRegExp("([a-z])(\\d)", "g"), "$2$1"),
  },
};
