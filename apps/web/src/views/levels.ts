import type { Priority } from "@pennos/kernel";
import { priorityText } from "../wording.js";
import { element } from "./dom.js";

/** The scheduler's levels. A level's name is also its CSS class and its colour's variable. */
export const LEVELS = [
  { priority: -1, name: "high", weight: 9 },
  { priority: 0, name: "middle", weight: 6 },
  { priority: 1, name: "low", weight: 4 },
] as const;

export function levelName(priority: Priority): string {
  return LEVELS[priority + 1]!.name;
}

export function priorityBadge(priority: Priority): HTMLElement {
  return element("span", `badge ${levelName(priority)}`, priorityText(priority));
}
