// What code can observe of the class's algorithms: the order of reads and writes, and the effect of changing an object.
import reginold from "rex-hub";
import js from "rex-hub/js";
import { regExpClass } from "rex-hub/regexp";
import { describe, expect, test } from "vitest";
import { Random } from "../../tools/random.ts";

const Exact = regExpClass(js);

const nameOf = (key) => (typeof key === "symbol" ? key.description.replace("Symbol.", "@") : key);

/** `target`, with each read and write of its properties noted in `log`. */
const watched = (log, target, prefix = "") =>
  new Proxy(target, {
    get(_, key) {
      log.push(prefix + nameOf(key));
      return target[key];
    },
    set(_, key, value) {
      log.push(`${prefix}${nameOf(key)}=${value}`);
      return Reflect.set(target, key, value);
    },
  });

/** An argument that notes its conversion. */
const converting = (log, name, value) => ({ [Symbol.toPrimitive]: (hint) => log.push(`${name}:${hint}`) && value });

/** An object that is no RegExp, whose `exec` gives each of `results` and then `null`. */
function imitation(log, flags, results, fields = {}) {
  const exec = () => (results.length === 0 ? null : watched(log, results.shift(), "result."));
  return watched(log, { flags, lastIndex: 1, exec, ...fields });
}

describe.each([
  ["js", js],
  ["reginold", reginold],
])("over %s", (_, rex) => {
  const Class = regExpClass(rex);
  const { prototype } = Class;

  // Node 20 follows an older edition here, so the steps are written out from ECMAScript 2025.
  describe("a method takes any object, and uses it in the standard's order", () => {
    const steps = (run) => {
      const log = [];
      const result = run(log, converting(log, "text", "abc"));
      return [result, log.join(" ")];
    };

    test("flags and toString", () => {
      const read = (log) =>
        Reflect.get(prototype, "flags", watched(log, { sticky: 1, global: "yes", unicodeSets: {} }));
      expect(steps(read)).toEqual(["gvy", "hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky"]);
      const show = (log) => prototype.toString.call(watched(log, { source: converting(log, "source", "a"), flags: 1 }));
      expect(steps(show)).toEqual(["/a/1", "source source:string flags"]);
    });

    test("test and search", () => {
      expect(steps((log, text) => prototype.test.call(imitation(log, "", [{}]), text))).toEqual([
        true,
        "text:string exec",
      ]);
      expect(steps((log, text) => prototype[Symbol.search].call(imitation(log, "", [{ index: "any" }]), text))).toEqual(
        ["any", "text:string lastIndex lastIndex=0 exec lastIndex lastIndex=1 result.index"],
      );
    });

    test("match", () => {
      expect(steps((log, text) => prototype[Symbol.match].call(imitation(log, "g", [[1], [""]]), text))).toEqual([
        ["1", ""],
        "text:string flags lastIndex=0 exec result.0 exec result.0 lastIndex lastIndex=1 exec",
      ]);
    });

    test("replace", () => {
      const results = [
        { length: 2, 0: "b", 1: 7, index: 1.9, groups: { n: null } },
        Object.assign(["a"], { index: 0 }),
      ];
      const run = (log, text) =>
        prototype[Symbol.replace].call(imitation(log, "g", results), text, converting(log, "template", "$1$<n>$<x>$'"));
      expect(steps(run)).toEqual([
        "a7nullcc",
        "text:string template:string flags lastIndex=0 exec result.0 exec result.0 exec " +
          "result.length result.0 result.index result.1 result.groups result.length result.0 result.index result.groups",
      ]);
    });

    /** An object whose species notes the flags that it is given, and makes an imitation. */
    function withSpecies(log, flags, results) {
      function Species(_, given) {
        log.push(`new:${given}`);
        return imitation(log, given, results);
      }
      return imitation(log, flags, [], { constructor: watched(log, { [Symbol.species]: Species }) });
    }

    test("split", () => {
      const run = (log, text) =>
        prototype[Symbol.split].call(withSpecies(log, "i", [[]]), text, converting(log, "limit", 9));
      expect(steps(run)).toEqual([
        ["abc"],
        "text:string constructor @species flags new:iy limit:number lastIndex=0 exec lastIndex lastIndex=1 exec lastIndex=2 exec",
      ]);
    });

    test("matchAll", () => {
      const run = (log, text) => [...prototype[Symbol.matchAll].call(withSpecies(log, "g", [[""]]), text)].length;
      expect(steps(run)).toEqual([
        1,
        "text:string constructor @species flags new:g lastIndex lastIndex=1 exec result.0 lastIndex lastIndex=2 exec",
      ]);
    });

    test("the constructor", () => {
      const run = (log) => `${new Class(watched(log, { [Symbol.match]: 1, source: "a", flags: "yg" }))}`;
      expect(steps(run)).toEqual(["/a/gy", "@match source flags"]);
    });
  });

  test("a wrong receiver, result or species is a TypeError", () => {
    const own = (fields) => Object.assign(new Class("a", "g"), fields);
    const calls = [
      () => prototype.exec.call({}, "a"),
      () => prototype.exec("a"),
      () => prototype.test.call("a", "a"),
      () => prototype[Symbol.match].call({ flags: "" }, "a"),
      () => Reflect.get(prototype, "global", {}),
      () => Reflect.get(prototype, "source", Object.create(prototype)),
      () => own({ exec: () => undefined }).test("a"),
      () => own({}).test(Symbol()),
      () => own({ lastIndex: 1n }).test("a"),
      () => "a".replace(Object.assign(new Class("a"), { exec: () => ({ groups: null }) }), ""),
      () => "a".split(own({ constructor: 1 })),
      () => "a".split(own({ constructor: { [Symbol.species]: () => {} } })),
      () => "a".match(Object.freeze(own({}))),
      () => "a".matchAll(own({})).next.call({}),
    ];
    for (const call of calls) expect(call, `${call}`).toThrow(TypeError);
  });

  test("split and matchAll make their copy in a subclass", () => {
    const made = [];
    class Noting extends Class {
      constructor(...args) {
        super(...args);
        made.push(this.flags);
      }
    }
    const re = new Noting(",", "g");
    expect(["a,b".split(re), [..."a,b".matchAll(re)].length, made]).toEqual([["a", "b"], 1, ["g", "gy", "g"]]);
  });

  test("a method that is replaced on the prototype is used at once, and in that class alone", () => {
    const Other = regExpClass(rex);
    const [re, untouched] = [new Other("a", "g"), new Class("a", "g")];
    const uses = (used) => [
      used.test("a"),
      "a".replace(used, "-"),
      "bab".split(used),
      "a".match(used),
      "a".search(used),
    ];
    const before = uses(re);
    Other.prototype.exec = () => null;
    expect([uses(re), uses(untouched)]).toEqual([[false, "a", ["bab"], null, -1], before]);
  });

  test("a result's own properties are defined, whatever Array.prototype has", () => {
    const re = new Class("(?<n>a)", "d");
    const seen = [];
    Object.defineProperty(Array.prototype, "groups", { set() {}, configurable: true });
    try {
      const { groups, indices } = re.exec("a");
      seen.push(groups.n, indices.groups.n);
    } finally {
      delete Array.prototype.groups;
    }
    expect(seen).toEqual(["a", [0, 1]]);
  });

  test("a callback gets every match of many, and may replace too", () => {
    const text = "a1 b2 c ".repeat(400);
    const rewrite = (Maker) => {
      const re = new Maker("(?<letter>\\w)(\\d)?", "g");
      return text.replace(re, (match, ...rest) =>
        match.replace(re, (...inner) => JSON.stringify([rest.slice(0, 3), inner])),
      );
    };
    expect(rewrite(Class)).toBe(rewrite(RegExp));
  });
});

test("an object that is changed in the middle of a call behaves as the host's does", () => {
  const random = new Random(11);
  const SOURCES = ["a", "", "(a)|(?<n>b)", "a*", "\\b", "(.)(?=b)", "[^a]", "b?$"];
  const someFlags = () => random.pick(["g", "g", "g", "gy", "gu", "dg", "y", ""]);

  /** Each gives what is done to the object when the caller's code next runs. */
  const CHANGES = [
    () => () => {},
    () => () => {},
    (lastIndex = random.below(6)) =>
      (re) =>
        Object.assign(re, { lastIndex }),
    (at = random.below(6)) =>
      (re, log) =>
        Object.assign(re, { lastIndex: converting(log, "lastIndex", at) }),
    (source = random.pick(SOURCES), flags = someFlags()) =>
      (re) =>
        re.compile(source, flags),
    () => (re, log, exec) => log.push(exec.call(re, "ab")?.index),
  ];
  const METHODS = [
    (re, text) => re[Symbol.match](text),
    (re, text) => re[Symbol.replace](text, "<$&$1$<n>$`>"),
    (re, text, change) =>
      re[Symbol.replace](text, (...args) => change() ?? JSON.stringify([args, typeof re.lastIndex])),
    (re, text) => [re.test(text), re[Symbol.search](text)],
  ];

  /** The getter of `exec` makes the changes. It gives the class's own, a wrapper or no function, and at last ends the call. */
  function run(Class, { source, flags, text, changes, execs, method }) {
    const log = [];
    const re = new Class(source, flags);
    const { exec } = re;
    let reads = 0;
    const change = () =>
      void changes[log.push(typeof re.lastIndex === "number" ? re.lastIndex : "object") % 5](re, log, exec);
    Object.defineProperty(re, "exec", {
      get() {
        change();
        return [exec, (subject) => exec.call(re, subject), 1][execs[reads++]] ?? (() => null);
      },
    });
    const result = method(re, text, change);
    return JSON.stringify([result, result?.index, log, +re.lastIndex, `${re}`]);
  }

  for (let i = 0; i < 3000; i++) {
    const given = {
      source: random.pick(SOURCES),
      flags: someFlags(),
      text: random.times(random.below(7), () => random.pick(["a", "a", "b", " ", "é"])).join(""),
      changes: random.times(5, () => (random.chance(50) ? CHANGES[0] : random.pick(CHANGES))()),
      execs: random.times(8, () => random.pick([0, 0, 0, 0, 0, 0, 1, 2])),
      method: random.pick(METHODS),
    };
    expect(run(Exact, given), `${i}: ${JSON.stringify(given)}`).toBe(run(RegExp, given));
  }
});

test("an inherited getter of exec is read at each place that split tries", () => {
  const reads = (Base) => {
    let count = 0;
    class Counting extends Base {
      get exec() {
        count++;
        return super.exec;
      }
    }
    return ["ab,c".split(new Counting(",")), count];
  };
  expect(reads(Exact)).toEqual(reads(RegExp));
});

test("exec converts lastIndex before it looks at the pattern, and even where it has no use for it", () => {
  const results = (Class) =>
    ["", "g"].map((flags) => {
      const re = new Class("a", flags);
      re.lastIndex = { valueOf: () => re.compile("b", flags) && 2 };
      return [re.exec("abab").index, re.lastIndex];
    });
  expect(results(Exact)).toEqual(results(RegExp));
});
