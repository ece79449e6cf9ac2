/* The views of the processes and the CPU. */
import type { Machine } from "../system/machine.js";
import { Controls } from "./controls.js";
import { drawEventLog } from "./event-log.js";
import { drawProcessTree } from "./process-tree.js";
import { drawRunQueues } from "./run-queues.js";
import { drawShares } from "./shares.js";
import { Timeline } from "./timeline.js";

/** At full speed, text changes no more often than it can be read. In milliseconds. */
const TEXT_INTERVAL = 250;

export class SchedulerView {
  readonly #controls = new Controls();
  readonly #timeline = new Timeline();
  #machine: Machine | undefined;
  #nextText = 0;
  #shown = "";

  connect(machine: Machine | undefined): void {
    this.#machine = machine;
    this.#shown = "";
    this.#controls.connect(machine?.clock);
  }

  draw(frameTime: number): void {
    if (!this.#machine) return;
    this.#timeline.draw(this.#machine);
    const { clock, activity, kernel } = this.#machine;
    const isFullSpeed = clock.speed === 1;
    if (isFullSpeed && frameTime < this.#nextText) return;
    this.#nextText = frameTime + TEXT_INTERVAL;
    const shown = `${clock.monotonic()} ${activity.count}`;
    if (shown === this.#shown) return;
    this.#shown = shown;

    const processes = kernel.processes();
    this.#controls.draw();
    drawProcessTree(processes, activity.running);
    drawRunQueues(processes, activity, isFullSpeed);
    drawShares(activity.shares(clock.monotonic()));
    drawEventLog(activity.changes);
  }
}
