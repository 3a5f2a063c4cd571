// What `regExpClass(js)` has beyond the other classes, and what libraries do to a RegExp besides searching with it.
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import reginold from "rex-hub";
import { Regex } from "rex-hub/core";
import js from "rex-hub/js";
import { RexError, regExpClass } from "rex-hub/regexp";
import { describe, expect, test, vi } from "vitest";
import { Random } from "../../tools/random.ts";
import { thrownBy } from "../suite/dialect.ts";
import { MEGABYTE, memoryInUse } from "../suite/memory.ts";

const Exact = regExpClass(js);
const raw = String.raw;

/** Expects the same of our class as of the host's. */
const expectAsHost = (use) => expect(use(Exact)).toStrictEqual(use(RegExp));

describe("its shape", () => {
  const described = (value) =>
    typeof value === "function" ? [value.name, value.length, "prototype" in value] : typeof value;
  const propertyOf = (object, key) => {
    const { value, get, set, ...attributes } = Object.getOwnPropertyDescriptor(object, key);
    return [key, attributes, ...[value, get, set].map(described)];
  };
  const propertiesOf = (object) => new Set(Reflect.ownKeys(object).map((key) => propertyOf(object, key)));

  test("the prototype, an object and an iterator have the host's properties", () => {
    expectAsHost((Class) => propertiesOf(Class.prototype));
    expectAsHost((Class) => propertiesOf(new Class("a")));
    expectAsHost((Class) => propertiesOf(Object.getPrototypeOf("a".matchAll(new Class("a", "g")))));
    expectAsHost((Class) => ["length", "name", "prototype", Symbol.species].map((key) => propertyOf(Class, key)));
    expectAsHost((Class) => [Class.name, Class.length, Object.keys(Class), Object.getPrototypeOf(Class)]);
  });

  test("the prototype is no RegExp, yet its accessors answer", () => {
    expectAsHost(({ prototype }) => [
      `${prototype}`,
      prototype.global,
      {}.toString.call(prototype),
      inspect(prototype).length > 0,
    ]);
  });

  test("a result has the host's properties, in its order", () => {
    expectAsHost((Class) => {
      const found = new Class("(?<b>x)?(?<a>y)(?<__proto__>z)", "d").exec("-yz");
      const parts = [found, found.groups, found.indices, found.indices.groups];
      return [parts.map(Object.entries), parts.map(Object.getPrototypeOf), found.indices.groups.a === found.indices[2]];
    });
  });
});

describe("the constructor", () => {
  test("converts its arguments as the host does", () => {
    const overriding = Object.defineProperties(/a/i, { source: { value: "b" }, flags: { value: "g" } });
    const disowned = Object.assign(/a/i, { [Symbol.match]: false });
    const foreign = runInNewContext("/a\\/\\n/ms");
    for (const args of [[null], [{}], [["a"], ["g"]], [undefined, "v"], [disowned], [foreign, "y"], ["\n/", ""]]) {
      expectAsHost((Class) => [`${new Class(...args)}`, `${Class(...args)}`]);
    }
    expectAsHost((Class) => `${new Class(overriding)}`);
  });

  test("called without new, it gives back a RegExp of its own", () => {
    expectAsHost((Class) => {
      const re = new Class("a");
      return [Class(re) === re, Class(re, "") === re, new Class(re) === re];
    });
  });

  test("a bad pattern or flag is a SyntaxError, with what a RexError has", () => {
    const error = thrownBy(() => new Exact("ab)", "u"));
    expect(error).toBeInstanceOf(SyntaxError);
    expect({ ...error }).toEqual({ code: "syntax", backend: "js", pattern: "ab)", offset: 2 });
    expect(error.message).toMatch(/^Invalid regular expression: .* at offset 2\n {2}ab\)\n {4}\^$/);
    for (const flags of ["x", "gg", "uv", "G", "g\u0167", null]) {
      expect(thrownBy(() => new Exact("a", flags))).toMatchObject({ name: "SyntaxError", code: "argument" });
    }
  });

  test("what is valid, but refused by an option, is a RexError", () => {
    const error = thrownBy(() => new (regExpClass(js, { linear: true }))(raw`(a)\1`));
    expect([error instanceof RexError, error.code]).toEqual([true, "unsupported"]);
  });

  test("objects that share a compiled form share nothing else", () => {
    const [one, other, sticky, caseless] = ["g", "g", "y", "gi"].map((flags) => new Exact("b", flags));
    expect([one.test("ab"), one.lastIndex, other.lastIndex]).toEqual([true, 2, 0]);
    expect([sticky.test("ab"), other.test("B"), caseless.test("B")]).toEqual([false, false, true]);
    one.compile("c");
    expect(other.source).toBe("b");
  });

  test("a pattern is compiled for its first search, unless the constructor may have to refuse it", () => {
    const { backend } = Regex.pattern(js.new(""));
    const [Class, Linear] = [regExpClass(js), regExpClass(js, { linear: true })];
    const compilations = vi.spyOn(backend, "dialect");
    const waiting = new Class("(a)\\1", "g");
    expect([waiting.source, compilations.mock.calls.length]).toEqual(["(a)\\1", 0]);
    expect([..."xaa".replace(waiting, "$1"), compilations.mock.calls.length]).toEqual(["x", "a", 1]);
    compilations.mockRestore();
    expect(() => new Linear("(a)\\1")).toThrow("no linear-time guarantee");
    expect(() => new Class("(a")).toThrow(SyntaxError);
    expect(() => new Class(`${"(".repeat(1001)}${")".repeat(1001)}`)).toThrow("nests");
  });

  test("thousands of patterns are compiled once, and any number take bounded memory", () => {
    const Class = regExpClass(js);
    const { backend } = Regex.pattern(js.new(""));
    const compilations = vi.spyOn(backend, "dialect");
    const make = (from, to, flags) => {
      for (let i = from; i < to; i++) new Class(`k${i}`, flags).test("");
    };
    for (const flags of ["", "", "gy"]) make(0, 3000, flags);
    expect(compilations).toHaveBeenCalledTimes(3000);
    compilations.mockRestore();
    make(3000, 9000);
    const full = memoryInUse();
    make(9000, 9000 + 2 * 4096);
    expect(memoryInUse() - full).toBeLessThan(2 * MEGABYTE);
  });
});

test("what a pattern builds as it searches counts towards what the class may remember", () => {
  const Class = regExpClass(js);
  const pattern = Regex.pattern(js.new(""));
  const [{ backend }, matcher] = [pattern, pattern.anyMatcher()];
  const make = (count) => Array.from({ length: count }, (_, i) => new Class(`k${i}`).test(""));
  new Class("early").test("");
  make(60);
  // From now on, each pattern has grown by the time that the next is made.
  const seen = new Set();
  const growth = vi.spyOn(Object.getPrototypeOf(matcher), "heapBytes", "get").mockImplementation(function () {
    return seen.size === seen.add(this).size ? MEGABYTE : 0;
  });
  make(300);
  growth.mockRestore();
  const compilations = vi.spyOn(backend, "dialect");
  new Class("early").test("");
  expect(compilations).toHaveBeenCalledTimes(1);
  compilations.mockRestore();
});

describe("what an older host lacks", () => {
  test("modifiers, v and repeated names", () => {
    expect("ab aB Ab".match(new Exact("a(?i:b)", "g"))).toEqual(["ab", "aB"]);
    expect("abc😀d".match(new Exact(raw`[[\w\q{bc|😀}]--[ad]]`, "gv"))).toEqual(["bc", "😀"]);
    const date = new Exact(raw`(?<y>\d{4})-(?<m>\d\d)|(?<m>\d\d)/(?<y>\d{4})`, "dg");
    expect("2024-05 06/2025".replace(date, "$<m>.$<y>")).toBe("05.2024 06.2025");
    const { groups, indices } = date.exec("06/2025");
    expect([groups, indices.groups].map(JSON.stringify)).toEqual(['{"y":"2025","m":"06"}', '{"y":[3,7],"m":[0,2]}']);
  });

  test("escape", () => {
    expect(["a.b", "1+1", "_a-b", "é \n\u2028\ufeff", "😀\ud83d/", ""].map(Exact.escape)).toEqual([
      raw`\x61\.b`,
      raw`\x31\+1`,
      raw`_a\x2db`,
      raw`é\x20\n\u2028\ufeff`,
      `😀${raw`\ud83d\/`}`,
      "",
    ]);
    expect(() => Exact.escape(1)).toThrow(TypeError);
    const text = String.fromCharCode(...Array(256).keys(), 0xdc00, 0x212a);
    for (const flags of ["", "u", "v"]) {
      expect(new RegExp(`^(a)\\1${Exact.escape("1")}${Exact.escape(text)}$`, flags).test(`aa1${text}`)).toBe(true);
      expect(new RegExp(`^[${Exact.escape(text)}]+$`, flags).test(text)).toBe(true);
    }
  });
});

test("without u a character is a unit, and with it lastIndex steps back to the start of a pair", () => {
  for (const flags of ["g", "y", "gu", "yu", "gv"]) {
    expectAsHost((Class) => Object.assign(new Class(".", flags), { lastIndex: 1 }).exec("😀a"));
    expectAsHost((Class) => ["😀a".replace(new Class("", flags), "-"), "😀a".split(new Class("", flags))]);
  }
});

test("compile changes an object in place", () => {
  expectAsHost((Class) => {
    const re = Object.assign(new Class("a", "g"), { lastIndex: 3 });
    const seen = [re.compile("b", "i") === re, `${re}`, re.lastIndex, re.test("B"), `${re.compile(/c/y)}`];
    const errors = [() => re.compile("("), () => re.compile(/a/, "g")].map((call) => thrownBy(call).name);
    return [seen, errors, `${re}`, `${re.compile()}`];
  });
  expect(() => new (class extends Exact {})("a").compile("b")).toThrow(TypeError);
});

describe("the legacy properties", () => {
  const NAMES = "input $_ lastMatch $& lastParen $+ leftContext $` rightContext $' $1 $2 $3 $9".split(" ");
  const legacy = (Class) => NAMES.map((name) => Class[name]).join("|");

  test("start empty, and belong to one class", () => {
    const Fresh = regExpClass(js);
    new Exact("(a)").test("a");
    expect(legacy(Fresh)).toBe("|".repeat(NAMES.length - 1));
    expect(() => class extends Exact {}.$1).toThrow(TypeError);
    expect(regExpClass(reginold).$1).toBeUndefined();
  });

  test("follow each method as the host's do, in callbacks too", () => {
    const random = new Random(3);
    const USES = [
      (re, text) => re.test(text),
      (re, text) => re.exec(text)?.index,
      (re, text) => text.search(re),
      (re, text) => text.match(re)?.length,
      (re, text) => text.replace(re, "$1-"),
      (re, text, Class) => text.replace(re, (match) => `${legacy(Class)}${new Class("(.)$").test(match)}`),
      (re, text, Class) => Array.from(re[Symbol.matchAll](text), (found) => [legacy(Class), ...found]),
      (_, text, Class) => (Class.input = text),
    ];
    // Its own `exec` keeps the host from shortcuts, some of which forget these properties.
    const plain = (re) => Object.assign(re, re.constructor === RegExp && { exec: (text) => /./.exec.call(re, text) });
    for (let i = 0; i < 500; i++) {
      const calls = random.times(3, () => [
        random.pick(USES),
        random.pick(["(a)(b)?", "b", "(a)|(b)|(c)", "(?=(b))", "()"]),
        random.pick(["", "g", "y", "gy"]),
        random.times(random.below(5), () => random.pick("abc")).join(""),
      ]);
      expectAsHost((Class) => {
        new Class("(x)").test("-x-");
        return calls.map(([use, source, flags, text]) => [
          use(plain(new Class(source, flags)), text, Class),
          legacy(Class),
        ]);
      });
    }
  });

  test("hold the last separator of a split", () => {
    expectAsHost((Class) => ["a1b2c".split(new Class("(\\d)")), legacy(Class)]);
  });
});

describe("among the host's RegExps", () => {
  test("each passes for the other", () => {
    class Sub extends Exact {}
    const ours = new Exact("a/", "gi");
    expect([
      ours instanceof RegExp,
      /a/ instanceof Exact,
      new Sub("") instanceof Exact,
      new Sub("") instanceof Sub,
    ]).not.toContain(false);
    expect([ours instanceof Sub, /a/ instanceof Sub, {} instanceof Exact, "a" instanceof Exact]).not.toContain(true);
    expect([{}.toString.call(ours), inspect([ours]), JSON.stringify(ours)]).toEqual([
      "[object RegExp]",
      "[ /a\\//gi ]",
      "{}",
    ]);
    expect([new RegExp(ours), js.count("A/a/", ours)]).toEqual([/a\//gi, 2]);
  });

  test("a copy made from source and flags is the same", () => {
    for (const source of ["", "/", "[/]", "\\/", "\n", "\\\n", "[\u2028]", "\\\\/"]) {
      expectAsHost((Class) => {
        const re = new Class(source, "my");
        const copy = new re.constructor(re.source, re.flags);
        return [re.source, copy.source, copy.flags, ["/", "\n", "\\/"].map((text) => text.search(copy))];
      });
    }
  });

  test("our methods take one of the host's, and search with our engine", () => {
    const re = Object.assign(/(b)/g, { lastIndex: 2 });
    expect([Exact.prototype.exec.call(re, "abab").index, re.lastIndex, Exact.$1]).toEqual([3, 4, "b"]);
    expect(["source", "flags", "global"].map((name) => Reflect.get(Exact.prototype, name, re))).toEqual([
      "(b)",
      "g",
      true,
    ]);
    expect(Exact.prototype.exec.call(/^(a+)+$/, `${"a".repeat(100)}!`)).toBeNull();
  });

  test("the host's exec refuses one of ours, and does not give a wrong answer", () => {
    expect(() => RegExp.prototype.exec.call(new Exact("a"), "a")).toThrow(TypeError);
    expect(RegExp.prototype[Symbol.replace].call(new Exact("a", "g"), "aba", "-")).toBe("-b-");
  });
});

describe("a timeout", () => {
  const Timed = regExpClass(js, { timeout: 100 });

  /** Runs `use` under a clock that moves only when `use` calls its argument, or by `tick` at each look. */
  function withClock(tick, use) {
    let now = 1;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += tick));
    try {
      return use(() => (now += 60));
    } finally {
      clock.mockRestore();
    }
  }

  test("covers all the searches of a call, and its callbacks", () => {
    const [re, text] = [new Timed("a", "g"), "a".repeat(1000)];
    for (const use of [() => text.match(re), () => text.split(re), () => text.replace(re, "")]) {
      expect(() => withClock(10, use)).toThrow("timeout");
    }
    expect(() => withClock(0, (wait) => "aa".replace(re, wait))).toThrow("timeout");
  });

  test("leaves out the caller's time between the steps of matchAll", () => {
    expect(withClock(0, (wait) => Array.from("a".repeat(50).matchAll(new Timed("a", "g")), wait))).toHaveLength(50);
  });
});

// Nothing here is timed. The sizes are such that quadratic work would run into the guard against hangs.
test("split searches once for each part, and a sticky search reads no further than it must", () => {
  const text = "a".repeat(1_000_000);
  expect(text.split(new (class extends Exact {})("a*b"))).toHaveLength(1);
  const sticky = new Exact("b", "y");
  let found = 0;
  for (let at = 0; at < 200_000; at++) found += Object.assign(sticky, { lastIndex: at }).test(text);
  expect(found).toBe(0);
});
