// Compiled, never run: types.test.ts fails on any error here, an unused @ts-expect-error included.
import type { Rex, RexError, SetMatch, WithSets } from "rex-hub/core";
import js from "rex-hub/js";
import lua, { gsub } from "rex-hub/lua";
import onig from "rex-hub/onig";
import posix from "rex-hub/posix";
import { type RegExpClass, regExpClass } from "rex-hub/regexp";
import { expectTypeOf } from "vitest";

declare const rex: Rex;
declare const bytes: Uint8Array;
declare const buffer: Buffer;
declare const anyPattern: string;

// Texts have the subject's type, whatever the pattern's and the replacement's.
expectTypeOf(rex.gsub("s", bytes, bytes)).toEqualTypeOf<[string, number, number]>();
expectTypeOf(rex.gsub(bytes, "p", "r")).toEqualTypeOf<[Uint8Array, number, number]>();
expectTypeOf(rex.gsub(buffer, "p", "r")[0]).toEqualTypeOf<Buffer>();
expectTypeOf(rex.gsub(rex.prepare("s"), "p", "r")[0]).toEqualTypeOf<string>();
expectTypeOf(rex.gsub(rex.prepare(bytes), "p", "r")[0]).toEqualTypeOf<Uint8Array>();
expectTypeOf(gsub("s", "p", "r")[0]).toEqualTypeOf<string>();
expectTypeOf(rex.find(bytes, "(a)")).toEqualTypeOf<[number, number, ...Uint8Array[]] | null>();
expectTypeOf([...rex.gmatch("s", "a")]).toEqualTypeOf<string[][]>();
for (const [section] of rex.split(bytes, anyPattern)) expectTypeOf(section).toEqualTypeOf<Uint8Array>();

// A capture can be false unless the pattern plainly uses every group.
expectTypeOf(rex.match("s", "(a)(b+)")).toEqualTypeOf<string[] | null>();
expectTypeOf(rex.match("s", "(a)|(b)")).toEqualTypeOf<(string | false)[] | null>();
expectTypeOf(rex.match("s", anyPattern)).toEqualTypeOf<(string | false)[] | null>();
expectTypeOf(rex.new("a").tfind(bytes)?.[2].groups?.name).toEqualTypeOf<Uint8Array | false | undefined>();
expectTypeOf(rex.new("a").exec("s")?.[2][0]).toEqualTypeOf<number | false | undefined>();

// Only Lua's () captures a number.
expectTypeOf(lua.match("s", "(%a+)")).toEqualTypeOf<string[] | null>();
expectTypeOf(lua.match("s", "()%a")).toEqualTypeOf<(string | number)[] | null>();
expectTypeOf(lua.new("()").match(bytes)).toEqualTypeOf<(Uint8Array | number)[] | null>();

// Callbacks need no annotations.
rex.gsub("s", "[a-z]+", (word) => word.toUpperCase());
rex.gsub(bytes, "(a)(b)", (a, b) => a.byteLength + b.byteLength);
rex.gsub("s", "a", "b", (from, to) => [from < to, 2]);
rex.gsub("s", "a", new Map([["a", 1]]), null, { flags: "i", timeout: 5 });

// One type takes any regex backend, and a name may be spelt in any way.
[onig, posix] satisfies Rex[];
onig.new("a", { encoding: "utf-8" }).capturecount();

expectTypeOf<RexError["code"]>().toEqualTypeOf<"syntax" | "unsupported" | "argument" | "limit">();

// @ts-expect-error: a subject is a text
rex.match(42, "a");
// @ts-expect-error: there may be no match
rex.match("s", "a")[0];
// @ts-expect-error: the group may be unused
rex.gsub("s", "(a)?", (a) => a.length);
// @ts-expect-error: true is not a replacement
rex.gsub("s", "a", () => true);
// @ts-expect-error: no such option
rex.new("a", { flgs: "i" });
// @ts-expect-error: lua has no arguments of its own
lua.new("a", null, "UTF8");
// @ts-expect-error: lua has no such flag
lua.flags().NOTBOL;

// Only the class over js has all of RegExp.
expectTypeOf(regExpClass(js)).toExtend<RegExpConstructor & RegExpClass>();
expectTypeOf(regExpClass(js, { timeout: 1 }).escape("a")).toEqualTypeOf<string>();
expectTypeOf(regExpClass(rex)).toEqualTypeOf<RegExpClass>();
expectTypeOf(regExpClass(onig)).toEqualTypeOf<RegExpClass>();

// A set's matches follow the subject too, and only Lua's captures can be positions.
expectTypeOf(js.set([/a/, "b"]).first("s")).toEqualTypeOf<SetMatch | null>();
expectTypeOf(onig.set([onig.new("a")]).first(buffer)?.captures).toEqualTypeOf<(Buffer | undefined)[] | undefined>();
expectTypeOf([...lua.set(["()"]).scan("s")][0].captures).toEqualTypeOf<(string | number | undefined)[]>();
expectTypeOf(posix.set(["a"]).replace(bytes, [({ match }) => match.subarray(1)])).toEqualTypeOf<Uint8Array>();
expectTypeOf(onig).toExtend<Rex & WithSets>();
// A `Rex` of the user's own need not have sets.
expectTypeOf<Rex>().not.toHaveProperty("set");
