import { BACKENDS } from "../backends.generated.ts";
import { DEFAULT_BACKEND, loadBackend } from "../backends.ts";
import type { Options } from "../options.ts";
import type { Printer } from "../output/printer.ts";

/** Lists the backends, each with its engine's version. */
export async function listBackends(options: Options, printer: Printer): Promise<void> {
  const width = Math.max(...Object.keys(BACKENDS).map((name) => name.length));
  for (const [name, { summary }] of Object.entries(BACKENDS)) {
    const version = (await loadBackend(name)).version();
    const isDefault = name === DEFAULT_BACKEND;
    const about = `${summary}${isDefault ? " (the default)" : ""}; ${version}`;
    if (options.json) printer.printJson({ name, summary, version, default: isDefault });
    else printer.print(`${printer.colours.bold(name.padEnd(width))}  ${about}\n`);
  }
}
