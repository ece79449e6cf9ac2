/* Words an uncaught error: `FILE:LINE: what happened`, then the calls that led there. */
import type { Thrown } from "../prelude/index.js";
import { PRELUDE_FILE } from "../prelude/index.js";
import type { Code } from "../protocol.js";
import { STACK_LIMIT } from "./engine.js";

const MOST_FRAMES = 10;
/** `at name (file:line:column)`, or for a syntax error `at file:line:column`. */
const POSITION = /:(\d+):\d+\)?$/;
const THREAD_OVERFLOW = "InternalError: stack overflow (the stack limit is the host thread's)";
const OUT_OF_MEMORY = "InternalError: out of memory";
const NO_CLOSURE = "a spawned function sees only the system's globals and its own arguments";

/** `refusal` is why the engine was once refused memory, if it was. */
export function complaintAbout(thrown: Thrown, code: Code, refusal?: string): string {
  const frames = thrown.stack
    .split("\n")
    .filter((frame) => POSITION.test(frame) && !frame.includes(`(${PRELUDE_FILE}:`));
  const innermost = frames.find((frame) => frame.replace(POSITION, "").endsWith(code.file));
  const place = innermost ? `${code.file}:${POSITION.exec(innermost)![1]}` : code.file;

  const lines = [`${place}: ${explained(thrown.summary, code, refusal)}`];
  if (frames.length > 1) lines.push(...frames.slice(0, MOST_FRAMES));
  if (frames.length > MOST_FRAMES) lines.push(`    and ${frames.length - MOST_FRAMES} more`);
  return lines.join("\n") + "\n";
}

/** For an error of the engine itself, which has no place in the program. */
export function complaintAboutEngine(error: unknown, code: Code, refusal?: string): string {
  // Firefox's words are "too much recursion".
  const overflowed = error instanceof Error && /call stack|recursion/.test(error.message);
  const summary = overflowed ? THREAD_OVERFLOW : refusal ? OUT_OF_MEMORY : String(error);
  return complaintAbout({ summary, stack: "" }, code, refusal);
}

function explained(summary: string, code: Code, refusal?: string): string {
  // With no memory left for an error, QuickJS throws null.
  if (summary === "uncaught null" && refusal) return `${OUT_OF_MEMORY} (${refusal})`;
  if (summary.includes("out of memory")) {
    return `${summary} (${refusal ?? "a block is at most 2 GiB"})`;
  }
  if (summary.endsWith("Error: stack overflow")) {
    return `${summary} (the stack limit is ${STACK_LIMIT} bytes)`;
  }
  const isUndefined = /^ReferenceError: .* is not defined$/.test(summary);
  return isUndefined && code.kind === "function" ? `${summary} (${NO_CLOSURE})` : summary;
}
