/* The script of a worker thread. */
import { parentPort } from "node:worker_threads";
import { serve } from "../worker/serve.js";

const port = parentPort!;
void serve({
  post: (notice) => port.postMessage(notice),
  next: () => new Promise((resolve) => port.once("message", resolve)),
});
