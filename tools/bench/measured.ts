// What a measured process does with its job.

export interface Figures {
  /** From the start of the process to the first result, in milliseconds; and the fastest later pass. */
  readonly cold: number;
  readonly warm: number | undefined;
  /** The peak resident size at the first result, in MiB. */
  readonly memory: number;
  readonly digest: string;
}

const WARM_MS = 1500;

/** @param readInput - It gives a new string each time, and runs off the clock in the later passes. */
export async function printFigures(
  readInput: () => string,
  job: (input: string) => unknown,
  runsOnce: boolean,
): Promise<void> {
  const result = job(readInput());
  // Reading a unit makes the host join a string that it has so far kept in pieces.
  if (typeof result === "string") result.charCodeAt(result.length >> 1);
  const cold = performance.now();
  const memory = process.resourceUsage().maxRSS / 1024;

  const passes: number[] = [];
  while (!runsOnce && (passes.length < 2 || performance.now() < cold + WARM_MS)) {
    const input = readInput();
    const start = performance.now();
    job(input);
    passes.push(performance.now() - start);
  }

  const { createHash } = await import("node:crypto");
  const digest = createHash("sha256").update(JSON.stringify(result)).digest("hex");
  console.log(
    JSON.stringify({ cold, warm: runsOnce ? undefined : Math.min(...passes), memory, digest } satisfies Figures),
  );
}
