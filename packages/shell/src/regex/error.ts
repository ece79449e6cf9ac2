import { CommandError } from "../command/errors.js";

/** A pattern that is malformed or too big, or a search that has spent its budget. */
export class RegexError extends CommandError {}
