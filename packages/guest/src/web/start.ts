import type { HostWorker, WorkerListener } from "../pool.js";

/** Starts a Web Worker. Vite and webpack find its script, and bundle it by itself. */
export function startWebWorker(listener: WorkerListener): HostWorker {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.addEventListener("message", ({ data }) => listener.onMessage(data));
  worker.addEventListener("error", ({ message }) => {
    listener.onError(message || "its script could not be loaded");
  });
  return {
    post: (message) => worker.postMessage(message),
    terminate: () => worker.terminate(),
  };
}
