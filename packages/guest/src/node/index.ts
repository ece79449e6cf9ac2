export { nodeWorkers } from "./start.js";
