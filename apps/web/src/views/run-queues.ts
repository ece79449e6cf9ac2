import { printable } from "@pennos/fat";
import type { ProcessInfo } from "@pennos/kernel";
import type { Activity } from "../system/activity.js";
import { grouped } from "../wording.js";
import { element, find, setChildren } from "./dom.js";
import { LEVELS } from "./levels.js";

const MOST_SHOWN = 12;

/** At full speed a queue turns over faster than anyone reads, so it is then shown by pid. */
export function drawRunQueues(
  processes: readonly ProcessInfo[],
  activity: Activity,
  isFullSpeed: boolean,
): void {
  for (const { priority, name } of LEVELS) {
    const queue = processes.filter((it) => it.priority === priority && it.state === "runnable");
    if (!isFullSpeed) {
      queue.sort((a, b) => activity.waitingSince(a.pid) - activity.waitingSince(b.pid));
    }
    const items = queue.slice(0, MOST_SHOWN).map((it) => chip(it, it.pid === activity.running));
    const rest = queue.length - items.length;
    if (rest > 0) items.push(element("li", "quiet", `+${grouped(rest)}`));
    if (queue.length === 0) items.push(element("li", "quiet", "empty"));
    setChildren(find(`#queues .${name} ol`), items);
  }
}

function chip({ pid, name }: ProcessInfo, isRunning: boolean): HTMLElement {
  const label = element("span", "", printable(name.slice(0, 40)));
  const made = element("li", "chip", element("b", "", `${pid} `), label);
  if (isRunning) made.ariaCurrent = "true";
  return made;
}
