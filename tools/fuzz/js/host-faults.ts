// The ways in which V8 is known to stray from the standard. A difference from the host is put down to one of them only
// if the standard's own matcher gives our answer, and the case has the fault's marks too.
import type { AST } from "@eslint-community/regexpp";
import { splitsPair } from "../../../packages/rex/src/backend.ts";
import type { Answers } from "./answers.ts";
import { nodesIn } from "./tree.ts";

export interface Evidence {
  readonly tree: AST.Pattern;
  readonly flags: string;
  readonly subject: string;
  readonly host: Answers;
}

interface Fault {
  readonly reason: string;
  /** A pattern, its flags, a subject, and whether the standard finds a match. A host that agrees is not excused. */
  readonly witness: readonly [source: string, flags: string, subject: string, matches: boolean];
  marks(evidence: Evidence): boolean;
}

const switchesCase = (node: AST.Node): boolean =>
  node.type === "Group" && (node.modifiers?.add.ignoreCase === true || node.modifiers?.remove?.ignoreCase === true);

const repeatsNegatedClass = (node: AST.Node): boolean =>
  node.type === "Quantifier" && node.element.type === "Group" && node.raw.includes("[^");

const isStringOfOne = (node: AST.Node): boolean => node.type === "StringAlternative" && node.elements.length === 1;

const spellsPairInHalves = (node: AST.Node): boolean =>
  node.type === "StringAlternative" &&
  node.elements.some(({ value }, i, all) => value >> 10 === 0x36 && all[i + 1]?.value >> 10 === 0x37);

const looksBehindAtStrings = (node: AST.Node): boolean =>
  node.type === "Assertion" && node.kind === "lookbehind" && node.raw.includes("\\q{");

/** The marks of a fault that needs a certain node under `v`, where case is ignored. */
const underIv =
  (isMark: (node: AST.Node) => boolean): Fault["marks"] =>
  ({ tree, flags }) =>
    flags.includes("v") && (flags.includes("i") || nodesIn(tree).some(switchesCase)) && nodesIn(tree).some(isMark);

const FAULTS: readonly Fault[] = [
  {
    reason: "under u or v, it tries a match between the halves of a pair",
    witness: ["\\B", "u", "a😀b", false],
    marks: ({ flags, subject, host }) =>
      /[uv]/.test(flags) && [host.first, ...host.all].some((spans) => spans && splitsPair(subject, spans[0])),
  },
  {
    reason: "under iv, it does not fold a lone character that is an operand of && or --",
    witness: ["[\\w--k]", "iv", "K", false],
    marks: underIv((node) => "left" in node && [node.left.type, node.right.type].includes("Character")),
  },
  {
    reason: "under iv, it does not add the other cases of a single character in \\q{}",
    witness: ["[\\q{s}]", "iv", "ſ", true],
    marks: underIv(isStringOfOne),
  },
  {
    reason: "in a lookbehind, it does not always try the longest string of a class first",
    witness: ["^...(?<=([\\q{baa||aa}]))\\1$", "v", "baabaa", true],
    marks: ({ tree, flags }) => flags.includes("v") && nodesIn(tree).some(looksBehindAtStrings),
  },
  {
    reason: "under iv, it does not fold a single character in \\q{} before it combines sets",
    witness: ["[[a]--\\q{a}]", "iv", "a", false],
    marks: underIv(isStringOfOne),
  },
  {
    reason: "under iv, it does not fold the property Lowercase",
    witness: ["\\P{Lowercase}", "iv", "é", false],
    marks: underIv(({ raw }) => /^\\[pP]\{Lower(case)?\}$/.test(raw)),
  },
  {
    reason: "under iv, it does not fold the property ASCII before it negates or combines it",
    witness: ["\\P{ASCII}", "iv", "\u212a", false],
    marks: underIv(({ raw }) => /^\\[pP]\{ASCII\}$/.test(raw)),
  },
  {
    reason: "under v, it takes [^] for a class that cannot match when it works out lengths",
    witness: ["^[^]?[\\q{}]$", "v", "b", true],
    marks: ({ tree, flags }) => flags.includes("v") && nodesIn(tree).some(({ raw }) => /^\[\^[[\]]*\]$/.test(raw)),
  },
  {
    reason: "under v, a class loses its negation in the second copy that it makes of a repeated group",
    witness: ["(?:[^a]b)+", "v", "xb", true],
    marks: ({ tree, flags }) => flags.includes("v") && nodesIn(tree).some(repeatsNegatedClass),
  },
  {
    reason: "it reads only half of a pair that follows a reference to a later group",
    witness: ["\\1😀()", "u", "😀", true],
    marks: ({ tree, flags }) => /[uv]/.test(flags) && /\\[1-9]\d*[\u{10000}-\u{10ffff}]/u.test(tree.raw),
  },
  {
    reason: "it combines sets wrongly if the single characters of a \\q{} are not in rising order",
    witness: ["[a&&\\q{b|a}]", "v", "a", true],
    marks: ({ tree }) => nodesIn(tree).some((node) => "left" in node && nodesIn(node).filter(isStringOfOne).length > 1),
  },
  {
    reason: "it takes two lone halves in \\q{} for a pair",
    witness: ["[\\q{\\ud83d\\u{de00}}]", "v", "😀", false],
    marks: ({ tree }) => nodesIn(tree).some(spellsPairInHalves),
  },
  {
    reason: "it fails a negative lookahead that has ^ after a lazy loop over any character",
    witness: ["(?!.+?.^)", "s", "s", true],
    marks: ({ tree }) => nodesIn(tree).some(({ raw }) => /^\(\?!.*[*+}]\?.*\^/s.test(raw)),
  },
  {
    reason: "a modifier of case is applied to the wrong part of a pattern that has branches",
    witness: ["(?i:B)|[a]", "v", "A", false],
    marks: ({ tree }) => nodesIn(tree).some(switchesCase),
  },
];

function isPresent({ witness: [source, flags, subject, matches] }: Fault): boolean {
  try {
    return new RegExp(source, flags).test(subject) !== matches;
  } catch {
    return false;
  }
}

export const FAULTS_OF_HOST: readonly Fault[] = FAULTS.filter(isPresent);

export const hostFaultIn = (evidence: Evidence): string | undefined =>
  FAULTS_OF_HOST.find(({ marks }) => marks(evidence))?.reason;
