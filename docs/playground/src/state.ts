import type { BackendName } from "../../../tools/backends.ts";

export const TEXT_FIELDS = ["pattern", "flags", "subject", "replacement"] as const;

/** What every backend is asked. */
export type Query = Readonly<Record<(typeof TEXT_FIELDS)[number], string>>;

/** All that the user has entered, and all that a link holds. */
export interface State extends Query {
  /** The backend that is shown in full, and that the others are compared with. */
  readonly backend: BackendName;
}
