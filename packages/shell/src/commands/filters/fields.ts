/* Fields as sort and uniq see them: each is a run of blanks, then a run of other bytes. */
import type { Span } from "../../io/span.js";
import { isBlank } from "./ascii.js";

/** The first index from `start` on that is not a blank's. */
export function skipBlanks({ bytes, end }: Span, start: number): number {
  let at = start;
  while (at < end && isBlank(bytes[at]!)) at++;
  return at;
}

/** Where the first `count` fields of `line` end. */
export function skipFields(line: Span, count: number): number {
  const { bytes, end } = line;
  let at = line.start;
  for (let field = 0; field < count && at < end; field++) {
    at = skipBlanks(line, at);
    while (at < end && !isBlank(bytes[at]!)) at++;
  }
  return at;
}
