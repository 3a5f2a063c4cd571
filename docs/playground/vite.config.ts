import { defineConfig } from "vite";

export default defineConfig({
  // The built folder works at any address.
  base: "./",
  // Each worker loads only its own backend, which takes code splitting.
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 2000, reportCompressedSize: false },
});
