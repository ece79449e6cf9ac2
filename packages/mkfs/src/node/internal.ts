/* Not for users: these may change in any release. A package that imports them pins this one. */
export { mkfsMain } from "./mkfs.js";
