export { createJs } from "./js.js";
export type { HostWorker, StartWorker, WorkerListener } from "./pool.js";
export { startWebWorker } from "./web/start.js";
