import type { Rex } from "rex-core";
import { findName } from "rex-core/internal";
import { BACKENDS } from "./backends.generated.ts";
import { Failure } from "./failure.ts";

export const DEFAULT_BACKEND = "reginold";

export function backendNamed(given: string): string {
  const names = Object.keys(BACKENDS);
  const name = findName(names, given) ?? findName(names, given.replace("-", "/"));
  if (name === undefined) throw new Failure(`unknown backend "${given}"; there are ${names.join(", ")}`);
  return name;
}

export async function loadBackend(name: string): Promise<Rex> {
  return (await BACKENDS[backendNamed(name)].load()).default as Rex;
}
