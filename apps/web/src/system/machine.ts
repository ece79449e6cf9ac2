/* One booted system: the kernel, the clock that paces it, and the record of what it does. */
import { createJs, startWebWorker } from "@pennos/guest";
import { Kernel, type HostOutput, type Job, type Screen, type StartOptions } from "@pennos/kernel";
import { commands } from "@pennos/shell";
import type { BrowserDevice } from "../storage/browser-device.js";
import { Activity } from "./activity.js";
import { PacedClock, TICK_LENGTH } from "./paced-clock.js";

export class Machine {
  private constructor(
    readonly kernel: Kernel,
    readonly device: BrowserDevice,
    readonly clock: PacedClock,
    readonly activity: Activity,
  ) {}

  /** Boots with the clock paused at tick 0. */
  static async boot(device: BrowserDevice): Promise<Machine> {
    const activity = new Activity();
    // The kernel's timer for commits stands still with the clock, and must not keep work unsaved.
    const clock = new PacedClock(() => machine.commit());
    const kernel = await Kernel.boot({
      device,
      clock,
      tickLength: TICK_LENGTH,
      programs: [...commands, createJs(startWebWorker)],
      onEvent: (event) => activity.record(event),
    });
    const machine = new Machine(kernel, device, clock, activity);
    return machine;
  }

  startShell(screen: Screen): Job {
    return this.#sh(["-l", "-i"], { screen, env: [["TERM", "xterm-256color"]], topShell: true });
  }

  /** Runs `script` in a session of its own, beside the terminal's. */
  startScript(script: string, stdout: HostOutput, stderr: HostOutput): Job {
    return this.#sh(["-c", script], { stdout, stderr });
  }

  /** Starts a commit. If it fails, the device has told the user why. */
  commit(): void {
    this.kernel.sync().catch(() => {});
  }

  /** As with `commit`, a failure to save is the device's to report. */
  async shutdown(): Promise<void> {
    this.clock.speed = 0;
    await this.kernel.shutdown().catch(() => {});
  }

  #sh(args: readonly string[], options: StartOptions): Job {
    const { main } = commands.find(({ name }) => name === "sh")!;
    return this.kernel.start(main, { ...options, argv: ["sh", ...args] });
  }
}
