// Written by `npm run sync` from the root's package.json.

export const PACKAGE_VERSION = "0.1.0";
