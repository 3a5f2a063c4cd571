import { NEED_CAPTURES } from "rex-core/backend";
import { onigmoDialect } from "../src/index.ts";

export function compile(source, { letters = "", flags = undefined, encoding = "UTF8", syntax = "RUBY" } = {}) {
  const options = { flags, letters, fromRegExp: false, linear: false, args: [encoding, syntax] };
  return onigmoDialect("test", options, "UTF8").compile(source);
}

export function searchOf(text) {
  return { subject: { text, conversions: undefined }, flags: 0, need: NEED_CAPTURES, deadline: 0, scratch: undefined };
}

/** The matcher's spans, as in "0-2 1-2", if `found`. An unused group is "-". */
export function spansOf(matcher, found) {
  if (!found) return null;
  const { spans } = matcher;
  return Array.from({ length: spans.length / 2 }, (_, i) =>
    spans[2 * i] < 0 ? "-" : `${spans[2 * i]}-${spans[2 * i + 1]}`,
  ).join(" ");
}

export function first(source, text, options = {}) {
  const matcher = compile(source, options);
  return spansOf(matcher, matcher.search(searchOf(text), 0));
}

export function faultOf(source, options = {}) {
  try {
    compile(source, options);
  } catch ({ code, message, offset }) {
    return { code, message, offset };
  }
  return null;
}

export const hex = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
