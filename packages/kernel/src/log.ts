import type { KernelEvent } from "./events.js";

/** The log's format is fixed. These kinds are for other views. */
const UNLOGGED = ["DESCHEDULE", "SIGNAL", "EXEC", "UNTRACED", "CALL", "RETURN"];

/** The line that the scheduler's log has for `event`, with its newline; "" if it has none. */
export function logLine(event: KernelEvent): string {
  const { tick, kind, pid, priority, name } = event;
  if (UNLOGGED.includes(kind)) return "";
  const priorities = kind === "NICE" ? `${event.oldPriority}\t${priority}` : priority;
  return `[${tick}]\t${kind}\t${pid}\t${priorities}\t${escapeControls(name)}\n`;
}

/** A process chooses its own name, and must not be able to forge a field or a line with it. */
export function escapeControls(name: string): string {
  return name.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
