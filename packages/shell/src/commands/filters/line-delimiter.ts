/* The option with which a filter takes NUL for the end of a line. */
import { flag } from "../../command/options.js";
import { NEWLINE } from "../../io/chunks.js";

export const zeroTerminated = flag("z", "lines end in NUL, not in a newline");

export function lineDelimiter(options: { readonly zeroTerminated: boolean }): number {
  return options.zeroTerminated ? 0 : NEWLINE;
}
