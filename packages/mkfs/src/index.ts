export { makeSystemDisk, type SystemDiskOptions } from "./system-disk.js";
