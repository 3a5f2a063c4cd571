// The constructor of a class, which may also be called.
import { type Compiled, Slots } from "./compiled.ts";
import { flagText } from "./flags.ts";
import { writtenOf } from "./host.ts";
import { isRegExp, type RegExpLike, type RegExpMaker } from "./operations.ts";
import type { Realm } from "./realm.ts";

/** Only `defineProperty` can make such a property, and that takes most of the time of a pattern that was seen before. */
const LAST_INDEX: PropertyDescriptor = { value: 0, writable: true };

/** `isLikeRegExp` is what `isRegExp` said of `pattern`, which may be asked only once. */
export function compileArguments(realm: Realm, pattern: unknown, isLikeRegExp: boolean, flags: unknown): Compiled {
  const written = typeof pattern === "object" ? writtenOf(pattern) : undefined;
  if (written !== undefined) {
    return flags === undefined
      ? realm.compile(written.source, written.flags)
      : realm.compileArguments(written.source, flags);
  }
  if (!isLikeRegExp) return realm.compileArguments(pattern, flags);
  const like = pattern as RegExpLike;
  return realm.compileArguments(like.source, flags === undefined ? like.flags : flags);
}

export function constructorFor(realm: Realm): RegExpMaker {
  function Class(this: object, pattern: unknown, flags: unknown): unknown {
    const isLikeRegExp = isRegExp(pattern);
    if (new.target !== undefined) {
      new Slots(this, compileArguments(realm, pattern, isLikeRegExp, flags));
      return Object.defineProperty(this, "lastIndex", LAST_INDEX);
    }
    if (realm.isExact && isLikeRegExp && flags === undefined && pattern.constructor === Class) return pattern;
    // Going through `new` gives all the objects one shape. It is given strings, so that no argument is read twice.
    const { source, flags: bits } = compileArguments(realm, pattern, isLikeRegExp, flags);
    return new (Class as unknown as RegExpMaker)(source, flagText(bits));
  }
  return Object.defineProperty(Class, "name", { value: "RegExp" }) as unknown as RegExpMaker;
}
