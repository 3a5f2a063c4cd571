declare module "unicode-property-aliases" {
  /** The long name of each alias of a property. */
  const aliases: ReadonlyMap<string, string>;
  export default aliases;
}

declare module "unicode-property-value-aliases" {
  /** For each property, the long name of each alias of its values. */
  const aliases: ReadonlyMap<string, ReadonlyMap<string, string>>;
  export default aliases;
}
