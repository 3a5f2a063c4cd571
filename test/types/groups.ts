// Compiled, never run: types.test.ts fails on any error here, an unused @ts-expect-error included.
import rex, { type Match, type Options, type Regex, type ReginoldTypes, withOptions } from "rex-hub";
import type { BackendTypes, Everyday, Rex } from "rex-hub/core";
import { type Backend, createRex } from "rex-hub/core/backend";
import js from "rex-hub/js";
import lua from "rex-hub/lua";
import onig, { type OnigmoRegex, type OnigRex } from "rex-hub/onig";
import pcre2, { first } from "rex-hub/pcre2";
import posix from "rex-hub/posix";
import tre from "rex-hub/tre";
import { expectTypeOf } from "vitest";

type Maybe = string | undefined;
declare const text: string;
declare const bytes: Uint8Array;
declare const either: boolean;

const capturesOf = <Found extends { captures: unknown }>(match: Found | null): Found["captures"] => match?.captures;
const groupsOf = <Found extends { groups: unknown }>(match: Found | null): Found["groups"] => match?.groups;

// A literal tells how many groups there are, and which can be left out.
expectTypeOf(capturesOf(rex.first(text, "a"))).toEqualTypeOf<[]>();
expectTypeOf(capturesOf(rex.first(text, "(\\d+)-(\\d+)?"))).toEqualTypeOf<[string, Maybe]>();
expectTypeOf(capturesOf(rex.first(text, "((a)|b)(?:(c))*(?!(d))(e){2}"))).toEqualTypeOf<
  [string, Maybe, Maybe, Maybe, string]
>();
expectTypeOf(capturesOf(rex.first(text, "#\\([()\\]](\\h+) *", "i"))).toEqualTypeOf<[string]>();
expectTypeOf(capturesOf(rex.first(bytes, "(a)", { timeout: 5, flags: "i" }))).toEqualTypeOf<[Uint8Array]>();
expectTypeOf(capturesOf(posix.first(text, "[\\]([[:digit:]])"))).toEqualTypeOf<[string]>();
expectTypeOf(capturesOf(lua.first(text, "%((%b())()?"))).toEqualTypeOf<[string, number]>();
expectTypeOf(capturesOf(rex.first(text, either ? "(a)" : "b"))).toEqualTypeOf<[string] | []>();

// Beside a named group, a plain one captures in JavaScript and Perl, and not in Ruby.
expectTypeOf(capturesOf(js.first(text, "(a)(?<n>b)?"))).toEqualTypeOf<[string, Maybe]>();
expectTypeOf(capturesOf(rex.first(text, "(a)(?<n>b)?"))).toEqualTypeOf<[Maybe]>();
expectTypeOf(groupsOf(first(text, "(?P<y>a)(?<=a)(?<m>b)?"))).toEqualTypeOf<{ y: string; m: Maybe }>();
for (const { groups } of rex.scan(text, "(?<n>a)")) expectTypeOf(groups).toEqualTypeOf<{ n: string }>();
expectTypeOf(rex.replace(text, "(?<n>a)", ({ groups }) => groups.n.toUpperCase())).toEqualTypeOf<string>();
// @ts-expect-error
rex.first(text, "(?<n>a)")?.groups.m;

// A regex remembers its literal, and is still just a regex.
expectTypeOf(capturesOf(rex.first(text, rex.new("(a)(b)?", "i")))).toEqualTypeOf<[string, Maybe]>();
for (const regex of [rex.new("(a)"), rex.new("b")])
  expectTypeOf(capturesOf(rex.first(text, regex))).toEqualTypeOf<[string] | []>();
export let changing = rex.new("(a)");
changing = rex.new("b");
changing = rex.new(text);
expectTypeOf(rex.new("a").tier).toEqualTypeOf<1 | 2 | 3>();
expectTypeOf(rex.new("a")).toExtend<Regex>();

// Where the types cannot tell, they widen.
for (const wide of [
  rex.first(text, text),
  rex.first(text, `(a)${text}`),
  rex.first(text, /(a)/),
  rex.first(text, "(a) # (b)", "x"),
  rex.first(text, "(?x)(a) # (b)"),
  rex.first(text, "(a)", text),
  rex.first(text, "(a)", 256),
  rex.first(text, "(a)", { syntax: "GREP" }),
  rex.first(text, rex.new("(a)", "x")),
  rex.first(text, rex.new("(a)", null, null, "GREP")),
  rex.first(text, "[[(]a]"),
  rex.first(text, "(a"),
  rex.first(text, "a)"),
  pcre2.first(text, "(?|(a)|(b))"),
  pcre2.first(text, "\\Q(a)\\E"),
  withOptions({ syntax: "GREP" }).first(text, "(a)"),
  withOptions({ flags: "x" }).withOptions({ timeout: 1 }).first(text, "(a)"),
])
  expectTypeOf(wide).toEqualTypeOf<Match | null>();
type Long = "(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)";
expectTypeOf(capturesOf(rex.first(text, text as `${Long}${Long}${Long}`)).length).toEqualTypeOf<99>();
expectTypeOf(capturesOf(rex.first(text, text as `${Long}${Long}${Long}${Long}`))).toEqualTypeOf<Maybe[]>();
export const plain: Match | null = rex.first(text, "(?<n>a)");

// Options keep a backend's own functions, and know its own keys.
const options: Options<ReginoldTypes> = { timeout: 5, syntax: "PERL" };
rex.withOptions(options).setdefaultsyntax("RUBY");
pcre2.withOptions({ timeout: 5 }).maketables();
expectTypeOf(capturesOf(withOptions({ timeout: 5 }).first(text, "(a)"))).toEqualTypeOf<[string]>();
// @ts-expect-error
rex.withOptions({ timeuot: 5, flags: "i" });
// @ts-expect-error
js.first(text, "a", { syntax: "PERL", flags: "i" });
expectTypeOf(rex.escape(text)).toEqualTypeOf<string>();
expectTypeOf(rex.escape(bytes)).toEqualTypeOf<Uint8Array>();

// One backend still stands in for another.
export const anyBackends: (Rex & Everyday)[] = [rex, js, onig, pcre2, posix, rex.withOptions({ flags: "x" })];
export const likeOnig: typeof onig = rex as typeof rex & { _VERSION: string };
export const likePosix: Omit<typeof posix, "flags"> = tre;
export const inTurn = [rex, js, pcre2].map((backend) => [backend.new("a", "i").test(text), backend.test(text, "a")]);
export const firsts = [rex, js, pcre2].map((backend) => backend.withOptions({ timeout: 1 }).first(text, "a")?.start);
expectTypeOf<ReturnType<typeof onig.new>>().toEqualTypeOf<OnigmoRegex>();
expectTypeOf<Parameters<typeof onig.new>>().toEqualTypeOf<Parameters<OnigRex["new"]>>();
export const asReleased: [OnigRex, OnigRex["new"]] = [onig, onig.new];
export const mapped: OnigmoRegex[] = ["a", "b"].map((source) => onig.new(source));
export const inGeneric = <Source extends string>(source: Source): OnigmoRegex => onig.new(source);
// @ts-expect-error
onig.new("a", { timeuot: 1, flags: "i" });
export const ofAnyBackend = <B extends BackendTypes>(backend: Backend): Rex<B> => createRex<B>(backend);
