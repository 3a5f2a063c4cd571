// What rex-onig and rex-reginold share: Lrexlib's binding of Oniguruma, less the engine.
import { type BackendTypes, type Name, type Nil, Regex } from "rex-core";
import { type Backend, type Matcher, requireName } from "rex-core/backend";
import { COMPILE_FLAGS, EXEC_FLAGS, FLAGS } from "./flags.ts";
import { type EncodingName, SYNTAX_NAMES, type SyntaxName } from "./names.ts";

/** A regex of a backend with Onigmo's options. */
export class OnigmoRegex<M extends Matcher = Matcher> extends Regex<M> {
  /** The number of groups that capture. */
  capturecount(): number {
    return Regex.pattern(this).anyMatcher().groupCount;
  }
}

/** The types of a backend with Onigmo's options. */
export interface OnigmoTypes extends BackendTypes {
  regex: OnigmoRegex;
  args: [encoding?: Name<EncodingName> | Nil, syntax?: Name<SyntaxName> | Nil];
  options: {
    /** How a `Uint8Array` is read. A `string` is always Unicode text. */
    encoding?: Name<EncodingName> | Nil;
    /** The pattern's syntax. The default is `RUBY`, until `setdefaultsyntax` changes it. */
    syntax?: Name<SyntaxName> | Nil;
  };
  flags: typeof FLAGS;
  position: never;
}

/** The part of a backend that `onigmoBackend` cannot know. */
export type OnigmoEngine<M extends Matcher> = Pick<Backend<M>, "name" | "version" | "dialect" | "planSet">;

/** A backend with Onigmo's flags, and the arguments `encoding, syntax`. */
export interface OnigmoBackend<M extends Matcher> extends Backend<M> {
  /** Sets the syntax of this backend's later patterns that name none. It does not use `this`. */
  setdefaultsyntax(syntax: Name<SyntaxName>): void;
}

/** Makes a backend for `createRex`. Each has a default syntax of its own. */
export function onigmoBackend<M extends Matcher>(engine: OnigmoEngine<M>): OnigmoBackend<M> {
  const backend = {
    ...engine,
    flags: FLAGS,
    letters: "imsx",
    compileFlags: COMPILE_FLAGS,
    execFlags: EXEC_FLAGS,
    argumentNames: ["encoding", "syntax"],
    defaultArguments: [] as readonly unknown[],
    setdefaultsyntax(syntax: unknown): void {
      backend.defaultArguments = [undefined, requireName(engine.name, "syntax", SYNTAX_NAMES, syntax)];
    },
  };
  return backend;
}
