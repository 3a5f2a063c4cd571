import { PatternFault } from "rex-core/backend";

/** For what Oniguruma accepts, but we cannot promise its answers for. */
export function refuse(construct: string, offset: number): never {
  throw new PatternFault(`${construct} is not supported`, offset, "unsupported");
}
