declare module "#assets/*" {
  /** The content of the file of that name in the package's `assets` folder: base64 for `.wasm`, else the text. */
  export default function content(): string;
}
