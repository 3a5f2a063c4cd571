// The main entry: what is for users, and the names that were released here but belong to another entry. None is added.

export {
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Backend,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  Cursor,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Dialect,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Encoding,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  execValues,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  isBytes,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  isText,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  LATIN1,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  lacks,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Matcher,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  NEED_CAPTURES,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  NEED_EXISTENCE,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  NEED_SPAN,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Need,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  Pattern,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  PatternFault,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type PatternOptions,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  POSITION_CAPTURE,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  printable,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  RAW_BYTES,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  requireName,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Search,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  STEP_LIKE_LREXLIB,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  STEP_LIKE_RUBY,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Stepping,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  type Subject,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  splitsPair,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  tfindValues,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  timedOut,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  UTF8,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  wholeNumber,
  /** @deprecated Import it from `rex-core/backend` or `rex-hub/core/backend`. */
  wrongType,
} from "./backend.ts";
export {
  /** @deprecated It is for rex-hub's own packages. @internal */
  type AnyCapture,
  /** @deprecated It is for rex-hub's own packages. @internal */
  asBytes,
  /** @deprecated It is for rex-hub's own packages. @internal */
  asString,
  /** @deprecated It is for rex-hub's own packages. @internal */
  captureAt,
  /** @deprecated It is for rex-hub's own packages. @internal */
  copied,
  /** @deprecated It is for rex-hub's own packages. @internal */
  createOutput,
  /** @deprecated It is for rex-hub's own packages. @internal */
  decodeUtf8,
  /** @deprecated It is for rex-hub's own packages. @internal */
  encodeUtf8,
  /** @deprecated It is for rex-hub's own packages. @internal */
  findName,
  /** @deprecated It is for rex-hub's own packages. @internal */
  foldCase,
  /** @deprecated It is for rex-hub's own packages. @internal */
  Generations,
  /** @deprecated It is for rex-hub's own packages. @internal */
  groupInUse,
  /** @deprecated It is for rex-hub's own packages. @internal */
  gsubOver,
  /** @deprecated It is for rex-hub's own packages. @internal */
  INVALID_BYTE_BASE,
  /** @deprecated It is for rex-hub's own packages. @internal */
  interned,
  /** @deprecated It is for rex-hub's own packages. @internal */
  type Output,
  /** @deprecated It is for rex-hub's own packages. @internal */
  sliceText,
  /** @deprecated It is for rex-hub's own packages. @internal */
  stringFromUnits,
  /** @deprecated It is for rex-hub's own packages. @internal */
  utf8CharStart,
  /** @deprecated It is for rex-hub's own packages. @internal */
  utf8CodePoint,
  /** @deprecated It is for rex-hub's own packages. @internal */
  utf8Length,
} from "./internal.ts";
export * from "./user.ts";
