// JavaScript's tables against the host's RegExp, where that has the same version of Unicode, and against the data.
import { describe, expect, test } from "vitest";
import { treeOf } from "../../../tools/fuzz/js/tree.ts";
import { mappingOf, rangesOf, sequencesOf, valuesOf } from "../../../tools/unicode/data.ts";
import { SIMPLE_FOLDING, UPPER_CASE } from "../src/dialects/js/case-rules.ts";
import { stringsOf } from "../src/dialects/js/emoji.ts";
import { EMOJI_PARTS } from "../src/dialects/js/emoji-parts.ts";
import { propertySet } from "../src/dialects/js/properties.ts";
import rex from "../src/js.ts";
import { fromCodes, membersOf } from "../src/unicode/char-set.ts";
import { propertyCatalogue } from "../src/unicode/properties.ts";

describe("properties", () => {
  test.each(["General_Category", "Script", "Script_Extensions"])(
    "each %s has the code points of the data",
    async (name) => {
      for (const value of await valuesOf(name)) {
        expect(propertySet(`${name}=${value}`)?.join(), value).toBe((await rangesOf(name, value)).join());
      }
    },
  );

  test("so has each binary property that the standard allows, and the others are unknown", async () => {
    for (const name of await valuesOf("Binary_Property")) {
      const expected = treeOf(`\\p{${name}}`, "u") && (await rangesOf("Binary_Property", name));
      expect(propertySet(name)?.join(), name).toBe(expected?.join());
    }
  });

  test("names are exact", () => {
    const names = propertyCatalogue().flatMap(({ name, aliases }) => [name, ...aliases, name.toLowerCase()]);
    const texts = [...names, "space", "cntrl", "digit", "punct", "Bidi_M", "CWKCF", "", "=", "constructor"].flatMap(
      (name) => [name, `gc=${name}`, `scx=${name}`, `binary=${name}`],
    );
    // regexpp lacks this alias of White_Space, which Unicode lists and V8 takes.
    const isValid = (text) => text === "WSpace" || treeOf(`\\p{${text}}`, "u") !== undefined;
    expect(texts.filter((text) => (propertySet(text) !== undefined) !== isValid(text))).toEqual([]);
  });

  test.each([...EMOJI_PARTS, "RGI_Emoji"])("%s has the strings of the data", async (name) => {
    const strings = stringsOf(name).map((codes) => String.fromCodePoint(...codes));
    expect(strings.sort().join()).toBe((await sequencesOf(name)).toSorted().join());
  });

  test("each emoji is matched whole, forward and backward", async () => {
    const all = await sequencesOf("RGI_Emoji");
    for (const pattern of ["(\\p{RGI_Emoji})", "(?<=(\\p{RGI_Emoji})),"]) {
      expect([...rex.gmatch(`${all.join()},`, pattern, "v")].join()).toBe(all.join());
    }
  });
});

function upperCased(unit) {
  const upper = String.fromCharCode(unit).toUpperCase();
  return upper.length > 1 || (unit >= 0x80 && upper < "\x80") ? unit : upper.charCodeAt(0);
}

const folding = new Map([...(await mappingOf("Case_Folding/C")), ...(await mappingOf("Case_Folding/S"))]);

describe.each([
  ["simple case folding", SIMPLE_FOLDING, 0x1ffff, (code) => folding.get(code)?.[0] ?? code, true],
  ["upper case", UPPER_CASE, 0xffff, upperCased, process.versions.unicode === "17.0"],
])("%s", (_, rule, last, canonical, hasOracle) => {
  test.runIf(hasOracle)("joins just the characters that the standard does, alone and in ranges", () => {
    const classes = new Map();
    for (let code = 0; code <= last; code++)
      classes.set(canonical(code), [...(classes.get(canonical(code)) ?? []), code]);
    const equalsOf = (code) => classes.get(canonical(code));
    const wrong = membersOf([0, last]).filter(
      (code) => membersOf(rule.equalsOf(code)).join() !== equalsOf(code).join(),
    );
    expect(wrong).toEqual([]);
    for (const range of [
      [0x4b, 0x61],
      [0x73, 0x7f],
      [0x17f, 0x17f],
      [0x80, 0x3b8],
      [0x1e00, 0x2200],
      [0x100, 0xffff],
    ]) {
      expect(rule.widen(range)).toEqual(fromCodes(membersOf(range).flatMap(equalsOf)));
    }
  });
});

test("\\s is the separators of the data, with the controls and the byte order mark that the standard adds", async () => {
  const codes = [0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0xfeff, ...membersOf(await rangesOf("General_Category", "Separator"))];
  const everything = membersOf([0, 0xffff]).map((unit) => String.fromCharCode(unit));
  expect(rex.gsub(everything.join(""), "\\S+", "")[0]).toBe(String.fromCharCode(...membersOf(fromCodes(codes))));
});
