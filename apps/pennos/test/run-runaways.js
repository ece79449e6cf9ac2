/* Runs every runaway on one system with the default limits, and prints how each ended, as JSON. */
import { monitorEventLoopDelay } from "node:perf_hooks";
import { boot } from "../dist/index.js";
import { programs, runaways } from "./runaways.js";

const os = await boot();
for (const [name, text] of Object.entries(programs)) {
  await os.writeFile(name, text, { mode: 0o755 });
}

const results = {};
for (const [name, { script, timeout, then = ":" }] of Object.entries(runaways)) {
  const delays = monitorEventLoopDelay();
  delays.enable();
  const start = performance.now();
  const { status, stderr } = await os.exec(script, { timeout });
  const time = performance.now() - start;
  const next = await os.exec(`${then} && echo next | cat`);
  delays.disable();
  const hold = delays.max / 1e6;
  results[name] = {
    status,
    time,
    hold,
    stderr: stderr.slice(0, 500),
    next: next.stdout + next.stderr,
  };
}
console.log(JSON.stringify(results));
