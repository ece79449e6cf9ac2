/* The `time` keyword. */
import type { Task } from "@pennos/kernel";
import type { Shell } from "../state/shell.js";
import type { CommandOf } from "../syntax/tree.js";
import { compile, type Step } from "./compile.js";
import { settle } from "./eventually.js";
import { printError } from "./report.js";

/** The kernel does not tell system time from user time, so all of it is shown as user time. */
export function compileTimed({ body, isPortable }: CommandOf<"timed">): Step {
  const step = compile(body);
  return function* (shell) {
    const start = yield* readClocks(shell);
    yield* settle(step(shell));
    const end = yield* readClocks(shell);
    const times = Object.entries({
      real: end.real - start.real,
      user: end.cpu - start.cpu,
      sys: 0,
    });
    const lines = times.map(([label, time]) =>
      isPortable ? `${label} ${(time / 1000).toFixed(2)}\n` : `${label}\t${formatDuration(time)}\n`,
    );
    yield* printError(shell, (isPortable ? "" : "\n") + lines.join(""));
  };
}

/** Milliseconds as `1m2.345s`. */
export function formatDuration(time: number): string {
  const whole = Math.round(time);
  return `${Math.floor(whole / 60000)}m${((whole % 60000) / 1000).toFixed(3)}s`;
}

function* readClocks({ sys }: Shell): Task<{ real: number; cpu: number }> {
  const { cpuTime, childCpuTime } = yield* sys.processInfo();
  return { real: yield* sys.now(), cpu: cpuTime + childCpuTime };
}
