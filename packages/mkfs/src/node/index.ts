export { mkfsMain } from "./mkfs.js";
export { createSystemImage, type SystemImageOptions } from "./system-image.js";
