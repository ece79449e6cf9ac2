// How long a key takes to show at the prompt, in a real pty, while a hundred jobs spin.
import { once } from "node:events";
import { createRequire } from "node:module";
import { setTimeout as delay } from "node:timers/promises";
import { median, pennos } from "./measure.js";
import { atMost, printRow, startTable } from "./table.js";

const TICK = 10;
const KEYS = 50;

export async function benchLatency() {
  const { spawn } = createRequire(pennos[1])("@lydell/node-pty");
  const terminal = spawn(pennos[0], [pennos[1], "--memory"], { cols: 200, rows: 24 });
  const screen = new EventTarget();
  let shown = "";
  terminal.onData((text) => {
    shown += text;
    screen.dispatchEvent(new Event("change"));
  });
  async function typeUntil(keys, echo) {
    shown = "";
    terminal.write(keys);
    while (!shown.includes(echo)) {
      await once(screen, "change", { signal: AbortSignal.timeout(30_000) });
    }
  }

  const ticks = [];
  try {
    await typeUntil("for i in $(seq 100); do busy & done; echo started-$i\r", "started-100");
    for (let key = 0; key < KEYS; key++) {
      await delay(47);
      const start = performance.now();
      await typeUntil("z", "z");
      ticks.push((performance.now() - start) / TICK);
    }
  } finally {
    terminal.kill();
  }
  startTable("A keystroke beside 100 busy jobs", ["keys", "median ticks", "most ticks"]);
  printRow([KEYS, atMost(median(ticks)), atMost(Math.max(...ticks), 5)]);
}
