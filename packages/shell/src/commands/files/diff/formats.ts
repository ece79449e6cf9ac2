/* The two ways in which diff writes changes. */
import type { Task } from "@pennos/kernel";
import { NEWLINE } from "../../../io/chunks.js";
import type { Writer } from "../../../io/writer.js";
import type { Change, Range } from "./changes.js";
import type { NumberedLines } from "./lines.js";

export interface Difference {
  readonly before: NumberedLines;
  readonly after: NumberedLines;
  readonly changes: readonly Change[];
}

/** `2,3c2`: lines 2 to 3 of the old file change to line 2 of the new. `a` adds and `d` deletes. */
export function* writeNormal(output: Writer, { before, after, changes }: Difference): Task {
  for (const { removed, added } of changes) {
    const action = isEmpty(removed) ? "a" : isEmpty(added) ? "d" : "c";
    output.put(`${firstAndLast(removed)}${action}${firstAndLast(added)}\n`);
    yield* writeLines(output, "< ", before, removed);
    if (action === "c") output.put("---\n");
    yield* writeLines(output, "> ", after, added);
  }
}

/** Changes whose `context` lines would touch are written together, as one hunk. */
export function* writeUnified(output: Writer, difference: Difference, context: number): Task {
  const { changes } = difference;
  for (let first = 0, next = 1; first < changes.length; next++) {
    const following = changes[next];
    if (following && following.removed.start - changes[next - 1]!.removed.end <= 2 * context) {
      continue;
    }
    yield* writeHunk(output, difference, changes.slice(first, next), context);
    first = next;
  }
}

function* writeHunk(
  output: Writer,
  { before, after }: Difference,
  hunk: readonly Change[],
  context: number,
): Task {
  const [first, last] = [hunk[0]!, hunk.at(-1)!];
  const above = Math.min(context, first.removed.start);
  const below = Math.min(context, before.numbers.length - last.removed.end);
  const oldRange = { start: first.removed.start - above, end: last.removed.end + below };
  const newRange = { start: first.added.start - above, end: last.added.end + below };
  output.put(`@@ -${firstAndCount(oldRange)} +${firstAndCount(newRange)} @@\n`);
  let start = oldRange.start;
  for (const { removed, added } of hunk) {
    yield* writeLines(output, " ", before, { start, end: removed.start });
    yield* writeLines(output, "-", before, removed);
    yield* writeLines(output, "+", after, added);
    start = removed.end;
  }
  yield* writeLines(output, " ", before, { start, end: oldRange.end });
}

function* writeLines(output: Writer, mark: string, lines: NumberedLines, range: Range): Task {
  for (let index = range.start; index < range.end; index++) {
    const line = lines.line(index);
    output.put(mark);
    output.putSpan(line);
    if (line.bytes[line.end - 1] !== NEWLINE) output.put("\n\\ No newline at end of file\n");
    if (output.isFull) yield* output.flush();
  }
}

function isEmpty({ start, end }: Range): boolean {
  return start === end;
}

/** Lines are counted from 1 here, and an empty range goes by the line before it. */
function firstAndLast({ start, end }: Range): string {
  return end - start > 1 ? `${start + 1},${end}` : `${end}`;
}

function firstAndCount({ start, end }: Range): string {
  if (start === end) return `${end},0`;
  return end - start > 1 ? `${start + 1},${end - start}` : `${end}`;
}
