import { printable } from "@pennos/fat";
import type { KernelEvent } from "./events.js";

/** The log's format is fixed. These kinds are for other views. */
const UNLOGGED = ["DESCHEDULE", "SIGNAL", "EXEC", "UNTRACED", "CALL", "RETURN"];

/** The line that the scheduler's log has for `event`, with its newline; "" if it has none. */
export function logLine(event: KernelEvent): string {
  const { tick, kind, pid, priority, name } = event;
  if (UNLOGGED.includes(kind)) return "";
  const priorities = kind === "NICE" ? `${event.oldPriority}\t${priority}` : priority;
  // A process chooses its own name, and must not be able to forge a field or a line with it.
  return `[${tick}]\t${kind}\t${pid}\t${priorities}\t${printable(name)}\n`;
}
