// The small operations that ECMAScript's algorithms are written in.
import { splitsPair, wrongType } from "rex-core/backend";
import { writtenOf } from "./host.ts";

/** Any object can be the `this` of most methods, and its properties can hold anything. */
export type RegExpLike = Record<PropertyKey, unknown>;

export type RegExpMaker = new (pattern: RegExpLike | string, flags: string) => RegExpLike;

export function isObject(value: unknown): value is RegExpLike {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

export function wrongReceiver(member: string, expected: string, value: unknown): TypeError {
  return wrongType(`the receiver of RegExp's ${member}`, expected, value);
}

/** Checks the `this` of a method that takes any object. */
export function asReceiver(value: unknown, member: string): RegExpLike {
  if (isObject(value)) return value;
  throw wrongReceiver(member, "an object", value);
}

export function isRegExp(value: unknown): value is RegExpLike {
  if (!isObject(value)) return false;
  const matcher = value[Symbol.match];
  return matcher === undefined ? writtenOf(value) !== undefined : Boolean(matcher);
}

export function toLength(value: unknown): number {
  const number = +(value as number);
  return number > 0 ? Math.min(Math.trunc(number), Number.MAX_SAFE_INTEGER) : 0;
}

/** The index one character after `at`. */
export function advance(text: string, at: number, readsPairs: boolean): number {
  return readsPairs && splitsPair(text, at + 1) ? at + 2 : at + 1;
}

/** The class in which `split` and `matchAll` make their copy of `regExp`. */
export function speciesOf(regExp: RegExpLike, ownClass: RegExpMaker): RegExpMaker {
  const maker: unknown = regExp.constructor;
  if (maker === undefined) return ownClass;
  if (!isObject(maker)) throw wrongType("a RegExp's constructor", "an object", maker);
  const species = maker[Symbol.species] ?? ownClass;
  if (species === ownClass) return ownClass;
  try {
    // This throws for a function that is no constructor, and runs none.
    Reflect.construct(Object, [], species as RegExpMaker);
  } catch {
    throw wrongType("a RegExp's species", "a constructor", species);
  }
  return species as RegExpMaker;
}
