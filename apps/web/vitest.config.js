// Without this file, Vitest would take vite.config.js for its own.
export { default } from "../../vitest.config.js";
