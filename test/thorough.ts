/** Set by `npm run test:thorough`, which adds the slowest tests to those of `npm test`. */
export const IS_THOROUGH = process.env.REX_TESTS === "thorough";

/** All the cases in a thorough run, and otherwise one in `step`. */
export const sampled = <Case>(step: number, cases: readonly Case[]): Case[] =>
  cases.filter((_, i) => IS_THOROUGH || i % step === 0);
