// What ECMAScript keeps in a RegExp's internal slots, and the private field that holds it.
import type { Matcher } from "rex-core/backend";
import { literalSource } from "./escaping.ts";
import { EITHER_UNICODE } from "./flags.ts";
import type { Realm } from "./realm.ts";

export interface AnchoringMatcher extends Matcher {
  matchAt: NonNullable<Matcher["matchAt"]>;
}

/** A pattern and its flags, as a constructor was given them. */
export interface Written {
  readonly source: string;
  readonly flags: number;
}

/** What the forms of a source share if their flags match alike. The matcher may wait for the first search. */
export interface SharedMatcher {
  matcher: AnchoringMatcher | undefined;
}

/** A pattern with its flags, ready to search. It never changes, so all the objects that were made alike share one. */
export class Compiled implements Written {
  readonly realm: Realm;
  readonly source: string;
  readonly flags: number;
  readonly shared: SharedMatcher;
  /** A surrogate pair is one character. */
  readonly readsPairs: boolean;
  /** The same source with other flags, in the realm's cache. */
  readonly sibling: Compiled | undefined;
  #shownSource: string | undefined = undefined;

  constructor(realm: Realm, source: string, flags: number, shared: SharedMatcher, sibling: Compiled | undefined) {
    this.realm = realm;
    this.source = source;
    this.flags = flags;
    this.shared = shared;
    this.readsPairs = !realm.isExact || (flags & EITHER_UNICODE) !== 0;
    this.sibling = sibling;
  }

  get matcher(): AnchoringMatcher {
    return this.shared.matcher ?? this.realm.complete(this);
  }

  /** What the accessor `source` gives. */
  get shownSource(): string {
    this.#shownSource ??= literalSource(this.source);
    return this.#shownSource;
  }
}

/** A base class that returns an object has its subclass put its private fields on that object. */
class Given {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return object;
  }
}

/** `new Slots(object, ...)` makes `object` a RegExp of ours. A `class` could not be one, since it cannot be called. */
export class Slots extends Given {
  #compiled: Compiled;

  constructor(object: object, compiled: Compiled) {
    super(object);
    this.#compiled = compiled;
  }

  /** `undefined` if `value` is no RegExp of ours. */
  static of(value: unknown): Compiled | undefined {
    return typeof value === "object" && value !== null && #compiled in value ? value.#compiled : undefined;
  }

  static replace(object: object, compiled: Compiled): void {
    (object as Slots).#compiled = compiled;
  }
}
