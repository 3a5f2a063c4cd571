/** Set by `npm run test:thorough`, which adds the slowest tests to those of `npm test`. */
export const IS_THOROUGH = process.env.REX_TESTS === "thorough";
