/* The script of a Web Worker. */
import type { Launch } from "../protocol.js";
import { serve } from "../worker/serve.js";

void serve({
  post: (notice) => postMessage(notice),
  next: () =>
    new Promise((resolve) => {
      addEventListener("message", ({ data }) => resolve(data as Launch), { once: true });
    }),
});
