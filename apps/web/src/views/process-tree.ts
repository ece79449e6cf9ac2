import { printable } from "@pennos/fat";
import type { ProcessInfo } from "@pennos/kernel";
import { grouped } from "../wording.js";
import { element, find, setChildren, setText } from "./dom.js";
import { priorityBadge } from "./levels.js";

const MOST_ROWS = 100;
const DEEPEST_INDENT = 8;
const LONGEST_COMMAND = 80;

/** A process, and for each level above it, whether the ancestor there has a later sibling. */
type Place = readonly [process: ProcessInfo, hasSibling: readonly boolean[]];

export function drawProcessTree(processes: readonly ProcessInfo[], running?: number): void {
  const rows = firstPlaces(processes).map((place) => row(place, running));
  if (processes.length > rows.length) {
    const rest = element("td", "quiet", `and ${grouped(processes.length - rows.length)} more`);
    rest.colSpan = 5;
    rows.push(element("tr", "", rest));
  }
  setChildren(find("#processes tbody"), rows);
  setText(find("#process-count"), grouped(processes.length));
}

function firstPlaces(processes: readonly ProcessInfo[]): Place[] {
  const families = new Map<number, ProcessInfo[]>();
  for (const process of processes) {
    const family = families.get(process.parent);
    if (family) family.push(process);
    else families.set(process.parent, [process]);
  }
  const places: Place[] = [];
  function visit(parent: number, above: readonly boolean[]): void {
    const children = families.get(parent) ?? [];
    for (const child of children) {
      if (places.length === MOST_ROWS) return;
      const hasSibling = parent === 0 ? [] : [...above, child !== children.at(-1)];
      places.push([child, hasSibling]);
      visit(child.pid, hasSibling);
    }
  }
  visit(0, []);
  return places;
}

function row([process, hasSibling]: Place, running?: number): HTMLElement {
  const { pid, name, argv, priority, cpuTime } = process;
  const state = pid === running && process.state === "runnable" ? "running" : process.state;
  const branches = hasSibling
    .slice(-DEEPEST_INDENT)
    .map((goesOn) => element("i", goesOn ? "goes-on" : ""));
  const words = argv.slice(1, LONGEST_COMMAND).map((word) => word.slice(0, LONGEST_COMMAND));
  const command = element(
    "span",
    "",
    printable(name.slice(0, LONGEST_COMMAND)),
    element("span", "quiet", ` ${printable(words.join(" ").replace(/\s+/g, " "))}`),
  );
  const made = element(
    "tr",
    "",
    element("td", "number quiet", String(pid)),
    element("td", "", element("div", "command", ...branches, command)),
    element("td", "", priorityBadge(priority)),
    element("td", "", element("span", `state ${state}`, state)),
    element("td", "number quiet", `${(cpuTime / 1000).toFixed(1)} s`),
  );
  made.title = process.parent === 0 ? "" : `child of ${process.parent}`;
  return made;
}
