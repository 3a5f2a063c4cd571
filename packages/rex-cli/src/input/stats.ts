import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { systemPath } from "../system-names.ts";

/**
 * The status of a path or a descriptor. It is in bigints, since inode numbers can exceed a double, and since
 * after a plain `stat` of a pipe Node stops following symbolic links as it resolves the next module that we load.
 */
export function statsOf(file: string | number): BigIntStats {
  return typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(systemPath(file), { bigint: true });
}

export const isSameFile = (one: BigIntStats, other: BigIntStats): boolean =>
  one.ino === other.ino && one.dev === other.dev;
