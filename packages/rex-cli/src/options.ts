/** What the command line asks for, as the parser hands it over. */
export interface Options {
  backend: string;
  flags?: string;
  ignoreCase?: boolean;
  syntax?: string;
  encoding?: string;
  /** Milliseconds for each subject. */
  timeout?: number;
  whole?: boolean;
  text?: boolean;
  json?: boolean;
  lineNumber?: boolean;
  withFilename?: boolean;
  color: "auto" | "always" | "never";
  inPlace?: boolean;
  dryRun?: boolean;
}

export const flagLetters = ({ flags = "", ignoreCase }: Options): string => (ignoreCase ? `${flags}i` : flags);
