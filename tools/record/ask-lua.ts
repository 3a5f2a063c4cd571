// Evaluates expressions in real Lua. Lua's strings are bytes; here each byte is the character of the same value.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";

/** An expression's results, `null` if the first is `nil`, or "error". */
export type Outcome = unknown[] | null | "error";

const PRELUDE = String.raw`
local function json(value)
  if type(value) == "string" then
    return '"' .. value:gsub("[^%w ]", function(char) return ("\\u%04x"):format(char:byte()) end) .. '"'
  end
  if type(value) ~= "table" then return value == nil and "null" or tostring(value) end
  local items = {}
  for i = 1, #value do items[i] = json(value[i]) end
  return "[" .. table.concat(items, ",") .. "]"
end
function report(ok, first, ...) print(not ok and '"error"' or first == nil and "null" or json({first, ...})) end
function steps(iterator)
  local all = {}
  for step in function() local values = {iterator()}; return #values > 0 and values or nil end do all[#all + 1] = step end
  return all
end
`;

/** A string or a number as Lua source. */
export function literal(value: string | number | null): string {
  if (typeof value !== "string") return value === null ? "nil" : String(value);
  return `"${Array.from(value, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`).join("")}"`;
}

/** In the expressions, `steps(iterator)` is the list of all that an iterator gives. */
export function askLua(expressions: readonly string[], setUp = ""): Outcome[] {
  const calls = expressions.map((expression) => `report(pcall(load(${literal(`return ${expression}`)})))`);
  const input = [PRELUDE, setUp, ...calls].join("\n");
  const lines = execFileSync("lua5.4", ["-"], { input, encoding: "utf8", maxBuffer: 2 ** 28 }).trimEnd();
  return lines.split("\n").map((line) => JSON.parse(line));
}

/** Writes one case on each line of a file, given by its path from the project's root. */
export function writeCases(path: string, cases: readonly unknown[]): void {
  writeFileSync(join(ROOT, path), cases.map((item) => `${JSON.stringify(item)}\n`).join(""));
  console.log(`${path}: ${cases.length} cases`);
}
