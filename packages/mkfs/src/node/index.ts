export { createSystemImage, type SystemImageOptions } from "./system-image.js";

// For the other PennOS packages only: these may change in any release.
export { mkfsMain } from "./mkfs.js";
