// The parts of the help that the parser cannot write.

/** Each example's arguments, and what it does. */
const EXAMPLES: [args: string, purpose: string][] = [
  ["gsub '(\\d+)-(\\d+)' '%2-%1' notes.txt", "swap the numbers of each pair"],
  ["gsub --dry-run colour color *.md", "see what would change"],
  ["gsub --in-place colour color *.md", "change the files"],
  ["gsub -- '--old' '--new' run.sh", 'arguments that start with "-"'],
  ["match '(\\w+)@(\\w+)' mail.txt", "two columns: user and host"],
  ["find -i 'error|fatal' *.log", "matching lines, in any case"],
  ["count --backend lua '%b()' main.lua", "count with Lua's patterns"],
  ["split --json '\\s*;\\s*' table.txt", "each line's fields"],
  ["explain '(a|b)*c'", "is this pattern linear?"],
  ["unicode 'Grüße, мир'", "what \\p{...} matches this text?"],
  ["backends", "the names for --backend"],
];

export const USAGE = `gsub PATTERN REPLACEMENT [FILE...] [--in-place] [--dry-run]
       rex match | find | count | split PATTERN [FILE...]
       rex explain PATTERN
       rex unicode TEXT
       rex backends`;

export const NOTES = `

Each line is a subject, without its LF or CRLF. Files are written back in the
encoding they came in. The exit status is 0 for a match, 1 for none and 2 for
an error; gsub gives 0 whether or not anything matched.`;

/** The examples of one command, or of all. */
export function examples(command = ""): string {
  const chosen = EXAMPLES.filter(([args]) => args.startsWith(command));
  const width = Math.max(...chosen.map(([args]) => args.length));
  return `\nExamples:\n${chosen.map(([args, purpose]) => `  rex ${args.padEnd(width)}  # ${purpose}`).join("\n")}`;
}
