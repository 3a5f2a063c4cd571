// Makes an entry point's `rex` and `compile` from its parts.
import { OnigmoRegex, type OnigmoTypes, onigmoBackend, type SyntaxName } from "onigmo-wasm/options";
import { type Cf, type Name, Regex, type Rex, type Text, type WithSets } from "rex-core";
import { createRex, Pattern } from "rex-core/backend";
import { NAME } from "./name.ts";
import { PlannedMatcher } from "./plan/matcher.ts";
import { explanationOf, Reginold, type Tier, tierOf } from "./reginold.ts";
import { planSet } from "./set/plan.ts";
import { type Parts, type TieredMatcher, type TieredOptions, tieredDialect } from "./tiers.ts";
import { PACKAGE_VERSION } from "./version.generated.ts";

const VERSION = `reginold ${PACKAGE_VERSION} (Unicode 17.0)`;

/** What reginold's `rex.new` makes: a regex that can also say how it will be run. */
export class ReginoldRegex extends OnigmoRegex<TieredMatcher> {
  /** Which tier runs the pattern. */
  get tier(): Tier {
    return tierOf(Regex.pattern(this).anyMatcher());
  }

  /** True if a search takes time linear in the subject. */
  get linear(): boolean {
    return Regex.pattern(this).anyMatcher().linear;
  }

  /** The chosen strategy and why, as lines of text for people. */
  explain(): string {
    return explanationOf(Regex.pattern(this).anyMatcher());
  }

  /**
   * A regex that finds, in one call on a text of many lines, what this one finds in each line without its `\n`.
   * It has no timeout of its own. `null` if the pattern uses `\G` or runs on tier 3.
   */
  withinLines(): ReginoldRegex | null {
    const pattern = Regex.pattern(this);
    const matcher = pattern.anyMatcher();
    if (!(matcher instanceof PlannedMatcher) || !matcher.linear || matcher.programs.facts.seesSearchStart) return null;
    const options: TieredOptions = { ...pattern.options, isWithinLines: true };
    return new ReginoldRegex(new Pattern(pattern.backend, pattern.source, options), 0);
  }
}

/** The types of reginold's `rex`. */
export interface ReginoldTypes extends OnigmoTypes {
  regex: ReginoldRegex;
}

/** Lrexlib's functions, with the extra of its binding of Oniguruma. */
export interface ReginoldRex extends Rex<ReginoldTypes> {
  /** Sets the syntax of later patterns that name none. Any but Ruby's runs on tier 3. */
  setdefaultsyntax(syntax: Name<SyntaxName>): void;
}

/**
 * Compiles a pattern in Ruby's syntax.
 * @param options - `IGNORECASE | MULTILINE | EXTENDED`, or anything else that `cf` can be, such as `{ linear: true }`.
 */
export type Compile = (pattern: Text | RegExp, options?: Cf<ReginoldTypes["options"]>) => Reginold;

export function assemble(parts: Parts): { rex: ReginoldRex & WithSets<ReginoldTypes>; compile: Compile } {
  const create = (): ReginoldRex & WithSets<ReginoldTypes> => {
    const backend = onigmoBackend({
      name: NAME,
      version: () => VERSION,
      dialect: (options) => tieredDialect(options, parts),
      planSet: (members) => planSet(NAME, members, parts.tuning),
    });
    return {
      ...createRex<ReginoldTypes, TieredMatcher>(backend, ReginoldRegex),
      setdefaultsyntax: backend.setdefaultsyntax,
    };
  };
  // `compile` has a backend of its own, which `setdefaultsyntax` does not reach.
  const own = create();
  return { rex: create(), compile: (pattern, options) => new Reginold(own.new(pattern, options)) };
}
