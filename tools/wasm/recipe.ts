// What a package's `native/recipe.ts` exports by default. The patches in its `patches` folder are
// applied in the order of their names, with `patch -p1`, after Debian's own.

/** A pinned Debian package. */
export interface DebianPackage {
  kind: "source" | "binary";
  name: string;
  version: string;
  /** Of the `.deb`, or of the `.dsc`, which in turn pins each archive of a source package. */
  sha256: string;
}

/** The folders of one build, as absolute paths. */
export interface Folders {
  /** The package's `native` folder. */
  recipe: string;
  /** The engine's package, unpacked and patched. */
  source: string;
  /** For what `generate` writes. It starts empty. */
  generated: string;
  /** Each of the recipe's `data` packages, unpacked, by name. */
  data: Record<string, string>;
}

export interface Recipe {
  /** As in `npm run wasm -- NAME`. The package gets `assets/NAME.wasm` and `LICENSE-NAME`. */
  name: string;
  /** The engine. */
  source: DebianPackage;
  /** Other packages that `generate` reads. */
  data?: DebianPackage[];
  /** Writes tables or configuration into `folders.generated`. */
  generate?(folders: Folders): void | Promise<void>;
  /** The C (`.c`) and C++ (`.cc`) files to compile, the shim included, as absolute paths. */
  files(folders: Folders): string[];
  /** More compiler arguments. The `recipe` and `generated` folders, and `rex.h`, are on the include path already. */
  flags?(folders: Folders): string[];
  /** The size of the C stack. The default is 1 MiB. */
  stackBytes?: number;
  /** The text of the engine's licence. */
  licence(folders: Folders): string;
}
