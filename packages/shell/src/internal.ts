/* Not for users: these may change in any release. A package that imports them pins this one. */
export { serveScripts, type ScriptRequest } from "./interpreter/serve.js";
export { ABANDON_SIGNAL } from "./state/traps.js";
