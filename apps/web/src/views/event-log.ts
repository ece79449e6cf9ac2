import { printable } from "@pennos/fat";
import type { KernelEvent } from "@pennos/kernel";
import { priorityText } from "../wording.js";
import { element, find, setChildren } from "./dom.js";

/** The newest event comes first. */
export function drawEventLog(events: readonly KernelEvent[]): void {
  setChildren(find("#events ol"), events.map(line).reverse());
}

function line(event: KernelEvent): HTMLElement {
  const { tick, kind, pid, name } = event;
  return element(
    "li",
    "",
    element("span", "number quiet", `${tick} `),
    element("span", `kind ${kind.toLowerCase()}`, `${kind} `),
    element(
      "span",
      "",
      `${pid} ${printable(name.slice(0, 40))}`,
      element("span", "quiet", detail(event)),
    ),
  );
}

function detail(event: KernelEvent): string {
  switch (event.kind) {
    case "EXITED":
      return ` status ${event.status}`;
    case "SIGNALED":
      return ` ${event.signal}`;
    case "NICE":
      return ` ${priorityText(event.oldPriority)} to ${priorityText(event.priority)}`;
    default:
      return "";
  }
}
