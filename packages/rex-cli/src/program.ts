// The command line: its grammar, its help, and the command that each word leads to.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { Regex } from "rex-core";
import { printable } from "rex-core/backend";
import { findName } from "rex-core/internal";
import manifest from "../package.json" with { type: "json" };
import { BACKENDS } from "./backends.generated.ts";
import { DEFAULT_BACKEND } from "./backends.ts";
import { listBackends } from "./commands/backends.ts";
import { explain } from "./commands/explain.ts";
import { gsub } from "./commands/gsub/gsub.ts";
import { count, find, match, split } from "./commands/search.ts";
import { describe, ERROR, OutputFailure, SUCCESS } from "./failure.ts";
import { examples, NOTES, USAGE } from "./help.ts";
import type { Job } from "./job.ts";
import { lineBreakNotices } from "./notices/line-break.ts";
import { replacementNotices } from "./notices/replacement.ts";
import type { Options } from "./options.ts";
import { harmless, Printer } from "./output/printer.ts";
import { compileQuery } from "./query.ts";
import { runJob } from "./run-job.ts";

/** What a command does with its arguments. Without a result, it has succeeded. */
type Action = (options: Options, printer: Printer) => Promise<number> | Promise<void>;

const SEARCHES = [
  ["match", match, "print each match's captures, or the match if the pattern has no groups"],
  ["find", find, "print each line that matches, with its number and the places of its matches"],
  ["count", count, "print the number of matches"],
  ["split", split, "print the sections between matches, with tabs between them"],
] as const;

const FILES = "the files to read; with none, or for -, standard input";

function milliseconds(given: string): number {
  if (Number(given) > 0) return Number(given);
  throw new InvalidArgumentError("It must be a number of milliseconds above 0.");
}

const addLetters = (given: string, earlier = ""): string => earlier + given;

/** These take one value for the whole run, so the last counts, as it must for an alias to be overruled. */
const SINGLE_VALUED = ["backend", "syntax", "encoding", "timeout"];

function noticeOverruled(program: Command, printer: Printer): void {
  for (const name of SINGLE_VALUED) {
    let earlier: string | undefined;
    program.on(`option:${name}`, (given: string) => {
      if (earlier !== undefined && findName([earlier], given) === undefined) {
        printer.report(printable(`--${name} ${given} replaces --${name} ${earlier} for all files; give it once`));
      }
      earlier = given;
    });
  }
}

async function jobOf(
  options: Options,
  printer: Printer,
  files: string[],
  pattern: string,
  replacement?: string,
): Promise<Job> {
  const query = await compileQuery(options, pattern, replacement);
  const notices = [
    ...lineBreakNotices(query, options),
    ...replacementNotices(replacement ?? "", Regex.pattern(query.regex).matcherFor("")),
  ];
  for (const notice of notices) printer.report(printable(notice));
  return { options, printer, query, paths: files.length > 0 ? files : ["-"] };
}

function usageError(message: string): string {
  const isUnknownOption = message.includes("unknown option");
  const hint = isUnknownOption ? 'Put "--" before a pattern, replacement or file that starts with "-".\n' : "";
  return `${harmless(message.replace("error: ", "rex: "))}${hint}Run "rex --help" for the usage.\n`;
}

function rootCommand(printer: Printer): Command {
  const colour = new Option("--color <when>", "colour the output").choices(["auto", "always", "never"]).default("auto");
  return new Command("rex")
    .usage(USAGE)
    .helpCommand("help [command]", "print a command's help")
    .description("Search and replace in text, with the regex engine of your choice.")
    .option("-b, --backend <name>", `the engine: ${Object.keys(BACKENDS).join(", ")}`, DEFAULT_BACKEND)
    .option(
      "--flags <letters>",
      "i ignore case, m line anchors, s dot matches newline, x extended; on js also u, v",
      addLetters,
    )
    .option("-i, --ignore-case", "short for --flags i")
    .option("--syntax <name>", "the pattern's syntax, if the backend has several: perl, posix-basic, ...")
    .option("--encoding <name>", "the encoding of files without a byte-order mark: windows-1252, shift_jis, ...")
    .option("--timeout <ms>", "give up on a file when one subject takes longer than this", milliseconds)
    .option("--whole", "make each file one subject, not each line")
    .option("-a, --text", "read binary files too")
    .option("--json", "print JSON, one record a line")
    .option("-n, --line-number", "show line numbers, as on a terminal")
    .option("-H, --with-filename", "show the file's name, as when there are several")
    .addOption(colour)
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => printer.printNow(text),
      outputError: (message, write) => write(usageError(message)),
    })
    .addHelpText("after", examples() + NOTES)
    .exitOverride();
}

/** Reads the arguments. It throws a `CommanderError` once it has shown the help, the version or a mistake. */
function parse(args: string[], printer: Printer): { action: Action; options: Options } {
  const program = rootCommand(printer);
  noticeOverruled(program, printer);
  let chosen: ReturnType<typeof parse> | undefined;
  const define = (name: string, summary: string, actionOf: (...operands: never[]) => Action): Command =>
    program
      .command(name)
      .description(summary)
      .addHelpText("after", examples(name))
      .action(function (this: Command): void {
        chosen = { action: actionOf(...(this.processedArgs as never[])), options: this.optsWithGlobals() };
      });

  define("gsub", "replace every match", (pattern: string, replacement: string, files: string[]) => {
    return async (options, printer) => gsub(await jobOf(options, printer, files, pattern, replacement));
  })
    .argument("<pattern>", "what to replace")
    .argument("<replacement>", "%1 to %9 and %{name} are captures, %0 is the match, %% is a percent sign")
    .argument("[file...]", FILES)
    .option("--in-place", "change the files themselves, each all at once or not at all")
    .option("--dry-run", "change nothing, and print what would change as a diff");
  for (const [name, command, summary] of SEARCHES) {
    define(name, summary, (pattern: string, files: string[]) => {
      return async (options, printer) => runJob(await jobOf(options, printer, files, pattern), command);
    })
      .argument("<pattern>", "what to look for")
      .argument("[file...]", FILES);
  }
  define("explain", "say how reginold or js runs a pattern, and whether in linear time", (pattern: string) => {
    return (options, printer) => explain(pattern, options, printer);
  }).argument("<pattern>", "the pattern to explain");
  define("unicode", "name each character's category, script, block and age", (text: string) => {
    return async (options, printer) =>
      (await import("./commands/unicode.ts")).describeCharacters(text, options, printer);
  }).argument("<text>", "the characters to look up");
  define("backends", "list the engines", () => listBackends);

  program.parse(args, { from: "user" });
  return chosen as ReturnType<typeof parse>;
}

/** Runs the command, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  let printer = new Printer("never");
  try {
    const { action, options } = parse(args, printer);
    printer = new Printer(options.color);
    const status = await action(options, printer);
    printer.flush();
    return status ?? SUCCESS;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : ERROR;
    if (error instanceof OutputFailure && error.isClosedPipe) return SUCCESS;
    printer.report(describe(error));
    return ERROR;
  }
}
