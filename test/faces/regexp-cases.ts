// Generates patterns on which JavaScript and a backend should agree, and runs every method with them.
import { Random } from "../../tools/random.ts";

const words = (text) => text.split(" ");

const ATOMS = words(
  String.raw`a a b B 1 - , / \/ . . \d \D \w \W \s \S \n \r \t \v \0 \cJ \x61 \xe9 \u00e9 \u2028 \u{1F600} \uD83D\uDE00 😀 é \. \$ \] ` +
    String.raw`[ab] [^a] [a-c] [^] [] [\s\S] [\s,] [^\S\n] [\d\-] [\w-] [^\W1] [\W_] [\b] [.$^] [[\]] [\^] [\]^-] [/] [\xe0-\u00ff] [\uD83D\uDE00-\u{1F64F}]`,
);
const CHARACTERS = [..."aaabbABssskß11-,/ .$]^[\n\n\r\t\v\0\b\u00a0\u2028\ufefféÉ😀٣"];
const TEMPLATE_PIECES = words("- $$ $& $` $' $1 $2 $01 $10 $0 $00 $9 $<n1> $<none> $< > $ $a");

/** A source, and whether it can match the empty text. */
type Part = [source: string, isNullable: boolean];

export class CaseMaker {
  #groups = 0;

  /** `has` lists what the backend has besides the basics: lookarounds such as "<=", "references", "priority", "\\b", "\\r". */
  constructor(seed, has) {
    this.random = new Random(seed);
    this.has = (feature) => has.includes(feature);
  }

  #assertion(): string {
    const { random } = this;
    const looks = ["=", "!", "<=", "<!"].filter(this.has);
    if (looks.length > 0 && random.chance(30)) {
      return `(?${random.pick(looks)}${random.pick(ATOMS)})`;
    }
    return random.pick(this.has("\\b") ? ["^", "$", "\\b", "\\B"] : ["^", "$"]);
  }

  #item(depth, inLoop): Part {
    const { random } = this;
    if (random.chance(15)) return [this.#assertion(), true];
    if (this.has("references") && this.#groups > 0 && !inLoop && random.chance(10)) return ["(?:\\1)", true];
    const quantifier = random.pick(["", "", "", "*", "+", "?", "{2}", "{1,2}"]);
    const isGroup = depth > 0 && random.chance(30);
    const [body, isNullable] = isGroup ? this.#group(depth, inLoop, quantifier) : [random.pick(ATOMS), false];
    // JavaScript has its own rule for a pass of a loop that matches nothing.
    if (isNullable || quantifier === "") return [body, isNullable];
    return [body + quantifier + (this.has("priority") && random.chance(25) ? "?" : ""), "*?".includes(quantifier)];
  }

  #group(depth, inLoop, quantifier): Part {
    // JavaScript alone clears the groups inside a loop at each pass.
    const opener = inLoop ? "(?:" : this.random.pick(["(", "(", "(?:", `(?<n${this.#groups + 1}>`]);
    if (opener !== "(?:") this.#groups++;
    const [body, isNullable] = this.#branches(depth - 1, inLoop || quantifier !== "");
    return [`${opener}${body})`, isNullable];
  }

  #branches(depth, inLoop): Part {
    const { random } = this;
    const branches = random.times(this.has("priority") && random.chance(25) ? 2 : 1, () =>
      random.times(1 + random.below(2), () => this.#item(depth, inLoop)),
    );
    return [
      branches.map((items) => items.map(([source]) => source).join("")).join("|"),
      branches.some((items) => items.every(([, isNullable]) => isNullable)),
    ];
  }

  next() {
    const { random } = this;
    this.#groups = 0;
    // Without priority the longest match wins, which is JavaScript's too only for the plainest patterns.
    const [source] = this.has("priority") ? this.#branches(2, false) : this.#branches(0, false);
    const isAstral = /😀|\\u\{|\\uD83D/.test(source) || random.chance(50);
    const flags =
      [..."dgimsy"].filter((flag) => random.chance(flag === "g" ? 60 : 25)).join("") + (isAstral ? "u" : "");
    const unfit = (isAstral ? "" : "😀") + (flags.includes("m") && !this.has("\\r") ? "\r\u2028" : "");
    const characters = CHARACTERS.filter((character) => !unfit.includes(character));
    const before = random.times(random.below(3), () => random.pick(characters)).join("");
    return {
      source,
      flags,
      text: before + random.times(random.below(8), () => random.pick(characters)).join(""),
      lastIndex: random.pick([0, 0, before.length, 30]),
      template: random.times(3, () => random.pick(TEMPLATE_PIECES)).join(""),
      limit: random.pick([undefined, undefined, 0, 1, 3]),
    };
  }
}

/** With `exec` overridden, V8 follows ECMAScript step by step. Its shortcuts have faults, such as "" for an unused group. */
export class NativeRegExp extends RegExp {
  exec(text) {
    return super.exec(text);
  }
}

const describeMatch = (m) => m && [[...m], { ...m }, m.indices?.groups];

/** The result of each method, with `lastIndex` after it, as JSON. */
export function runEveryMethod(Class, { source, flags, text, lastIndex, template, limit }) {
  const methods = {
    shown: (re) => [`${re}`, re.source, re.flags, re.global, re.ignoreCase, re.multiline, re.dotAll, re.sticky],
    exec: (re) => [describeMatch(re.exec(text)), re.lastIndex, describeMatch(re.exec(text))],
    test: (re) => re.test(text),
    match: (re) => describeMatch(text.match(re)),
    matchAll: (re) => Array.from(re[Symbol.matchAll](text), describeMatch),
    search: (re) => text.search(re),
    split: (re) => text.split(re, limit),
    template: (re) => text[re.global ? "replaceAll" : "replace"](re, template),
    callback: (re) => text.replace(re, (...args) => JSON.stringify(args)),
  };
  const results = Object.entries(methods).map(([name, method]) => {
    const re = Object.assign(new Class(source, flags), { lastIndex });
    return [
      name,
      JSON.stringify([method(re), re.lastIndex], (_, value) => (value === undefined ? "(undefined)" : value)),
    ];
  });
  return Object.fromEntries(results);
}
