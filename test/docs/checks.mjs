// What an instrumented example calls. It runs in plain Node, as a user's code would.
import { inspect, isDeepStrictEqual } from "node:util";

const reached = new Set();

/** Drops what a literal cannot show: a list's extra properties, such as `groups`, and a missing prototype. */
function asLiteral(value) {
  if (Array.isArray(value)) return Array.from(value, asLiteral);
  if (typeof value !== "object" || value === null) return value;
  if (![null, Object.prototype].includes(Object.getPrototypeOf(value))) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asLiteral(item)]));
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

export function gives(claim, source, actual, expected) {
  reached.add(claim);
  if (!isDeepStrictEqual(asLiteral(actual), expected)) {
    fail(`${source} gives ${inspect(actual, { depth: null })}, not ${inspect(expected, { depth: null })}`);
  }
}

export function threw(claim, source, error, expected) {
  reached.add(claim);
  if (error?.code !== expected && error?.name !== expected) {
    fail(`${source} throws ${error ? `${error.code ?? error.name} (${error.message})` : "nothing"}, not ${expected}`);
  }
}

export function reachedAll(claims) {
  if (reached.size !== claims) fail(`only ${reached.size} of ${claims} claims were reached`);
}
