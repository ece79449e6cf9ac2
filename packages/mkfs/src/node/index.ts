export { createSystemImage, type SystemImageOptions } from "./system-image.js";
