export { SystemError, type ErrorCode } from "./errors.js";
export { decodeText, encodeText } from "./text.js";
