// Makes the constructor and the prototype of one class, with the properties that ECMAScript gives RegExp's.
import { Compiled, Slots, type Written } from "./compiled.ts";
import { compileArguments, constructorFor } from "./constructor.ts";
import { escapeText, literalSource } from "./escaping.ts";
import { builtInExec, compiledOf, search, test } from "./exec.ts";
import { FLAG_NAMES, flagsByAccessors, flagText } from "./flags.ts";
import { HOST_PROTOTYPE, HostRegExp, writtenOf } from "./host.ts";
import { defineLegacyProperties } from "./last-match.ts";
import { match, matchAll } from "./match.ts";
import { asReceiver, type RegExpLike, type RegExpMaker, wrongReceiver } from "./operations.ts";
import type { Realm } from "./realm.ts";
import { replace } from "./replace.ts";
import { split } from "./split.ts";

const ordinaryHasInstance = Function.prototype[Symbol.hasInstance];

/** Copies methods and accessors, and hides them from `for...in` as a class does. */
function defineMembers<Target extends object>(target: Target, members: object): Target {
  for (const key of Reflect.ownKeys(members)) {
    Object.defineProperty(target, key, { ...Object.getOwnPropertyDescriptor(members, key), enumerable: false });
  }
  return target;
}

/**
 * What stands between a class's prototype and the host's, so that the host and other code take our objects for RegExps:
 * in `instanceof RegExp`, in `Object.prototype.toString`, and in Node's `console.log`.
 */
const LIKENESS: object = defineMembers(Object.create(HOST_PROTOTYPE), {
  get [Symbol.toStringTag](): string | undefined {
    return Slots.of(this) && "RegExp";
  },
  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    const compiled = Slots.of(this);
    return compiled === undefined ? this : `/${compiled.shownSource}/${flagText(compiled.flags)}`;
  },
});

/** `source`, `flags`, and one for each flag. */
function defineAccessors(prototype: object): void {
  /** The prototype is no RegExp, yet its accessors answer. */
  function writtenOfReceiver(receiver: unknown, member: string): Written | undefined {
    const written = writtenOf(receiver);
    if (written !== undefined || receiver === prototype) return written;
    throw wrongReceiver(member, "a RegExp", receiver);
  }
  defineMembers(prototype, {
    get source(): string {
      const written = writtenOfReceiver(this, "source");
      return written instanceof Compiled ? written.shownSource : literalSource(written?.source ?? "");
    },
    get flags(): string {
      return flagText(flagsByAccessors(asReceiver(this, "flags")));
    },
  });
  for (const [place, name] of FLAG_NAMES.entries()) {
    defineMembers(prototype, {
      get [name](): boolean | undefined {
        const written = Slots.of(this) ?? writtenOfReceiver(this, name);
        return written === undefined ? undefined : (written.flags & (1 << place)) !== 0;
      },
    });
  }
}

function defineMethods(prototype: object, realm: Realm, Class: RegExpMaker): void {
  const methods = {
    constructor: Class,
    exec(string: unknown): unknown {
      // The receiver is checked before the argument is converted.
      if (typeof string !== "string") compiledOf(realm, this);
      return builtInExec(realm, this, `${string}`);
    },
    test(string: unknown): unknown {
      return test(realm, asReceiver(this, "test"), `${string}`);
    },
    toString(): string {
      const regExp = asReceiver(this, "toString");
      return `/${regExp.source}/${regExp.flags}`;
    },
    [Symbol.match](string: unknown): unknown {
      return match(realm, asReceiver(this, "[Symbol.match]"), `${string}`);
    },
    [Symbol.matchAll](string: unknown): unknown {
      return matchAll(realm, asReceiver(this, "[Symbol.matchAll]"), `${string}`, Class);
    },
    [Symbol.replace](string: unknown, replacement: unknown): unknown {
      return replace(realm, asReceiver(this, "[Symbol.replace]"), `${string}`, replacement);
    },
    [Symbol.search](string: unknown): unknown {
      return search(realm, asReceiver(this, "[Symbol.search]"), `${string}`);
    },
    [Symbol.split](string: unknown, limit: unknown): unknown {
      return split(realm, asReceiver(this, "[Symbol.split]"), `${string}`, limit, Class);
    },
  };
  realm.builtInExec = methods.exec;
  defineMembers(prototype, methods);
}

/** What only a class over `js` has. */
function defineExactMembers(prototype: object, realm: Realm, Class: RegExpMaker): void {
  defineMembers(prototype, {
    compile(this: RegExpLike, pattern: unknown, flags: unknown): unknown {
      if (Slots.of(this)?.realm !== realm || Object.getPrototypeOf(this) !== prototype) {
        throw wrongReceiver("compile", "a RegExp of this very class", this);
      }
      if (flags !== undefined && writtenOf(pattern) !== undefined)
        throw new TypeError("compile takes no flags beside a RegExp");
      Slots.replace(this, compileArguments(realm, pattern, false, flags));
      this.lastIndex = 0;
      return this;
    },
  });
  defineMembers(Class, {
    escape: (text: unknown): string => escapeText(text),
    /** Where the class stands in for `RegExp`, literals are still the host's, and must pass for RegExps too. */
    [Symbol.hasInstance](value: unknown): boolean {
      return ordinaryHasInstance.call(this === Class ? HostRegExp : this, value);
    },
  });
  if (realm.lastMatch !== undefined) defineLegacyProperties(Class, realm.lastMatch);
}

export function createClass(realm: Realm): RegExpMaker {
  const Class = constructorFor(realm);
  const prototype: object = Object.create(LIKENESS);
  defineMethods(prototype, realm, Class);
  defineAccessors(prototype);
  if (realm.isExact) defineExactMembers(prototype, realm, Class);
  Object.defineProperty(Class, "prototype", { value: prototype, writable: false });
  return defineMembers(Class, {
    get [Symbol.species](): unknown {
      return this;
    },
  });
}
