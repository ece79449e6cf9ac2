import { defineConfig } from "vite";
import { notices } from "../../scripts/notices.js";

export default defineConfig({
  // Relative, so that the site works under any path.
  base: "./",
  appType: "mpa",
  worker: { format: "es" },
  // The page is a whole Unix, and needs nearly all of it to show a prompt.
  build: {
    chunkSizeWarningLimit: 1500,
    assetsInlineLimit: 0,
  },
  plugins: [
    {
      // Vite's own list would miss the code that our packages have inlined.
      name: "notices",
      generateBundle() {
        const source = notices(import.meta.dirname);
        this.emitFile({ type: "asset", fileName: "licenses.md", source });
      },
    },
  ],
  preview: {
    // Cross-origin isolation gives the page SharedArrayBuffer, which #!/bin/js programs need.
    headers: {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    },
  },
});
