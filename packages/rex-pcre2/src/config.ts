import { wrongType } from "rex-core/backend";
import { engine, NAME } from "./engine.ts";

/** The numbers of `pcre2_config`'s questions, under Lrexlib's keys. */
const QUESTIONS = {
  PCRE2_CONFIG_BSR: 0,
  PCRE2_CONFIG_JIT: 1,
  PCRE2_CONFIG_LINKSIZE: 3,
  PCRE2_CONFIG_MATCHLIMIT: 4,
  PCRE2_CONFIG_NEWLINE: 5,
  PCRE2_CONFIG_PARENSLIMIT: 6,
  PCRE2_CONFIG_RECURSIONLIMIT: 7,
  PCRE2_CONFIG_STACKRECURSE: 8,
  PCRE2_CONFIG_UNICODE: 9,
  PCRE2_CONFIG_HEAPLIMIT: 12,
};

/** What `config` returns. */
export type Pcre2Config = Record<keyof typeof QUESTIONS, number>;

/** How PCRE2 was built, in a new object or added to `into`. */
export function config<Into extends object = object>(into?: Into | null): Into & Pcre2Config {
  if (into !== undefined && typeof into !== "object") throw wrongType("into", "an object", into);
  const answers = engine.call(NAME, ({ exports }) =>
    Object.entries(QUESTIONS).map(([key, question]) => [key, exports.config(question)]),
  );
  return Object.assign(into ?? {}, Object.fromEntries(answers));
}
