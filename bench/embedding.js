// What an embedder pays: memory for many systems and many calls, and delays to its event loop.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { atMost, printRow, startTable } from "./table.js";

const tests = join(import.meta.dirname, "../apps/pennos/test");

function measure(script, ...args) {
  const options = ["--max-old-space-size=768", "--expose-gc"];
  return JSON.parse(execFileSync(process.execPath, [...options, join(tests, script), ...args]));
}

export function benchEmbedding({ quick }) {
  const [systems, calls] = quick ? [100, 10_000] : [1000, 100_000];
  const { peak, growth } = measure("measure-memory.js", systems, calls);
  startTable("Embedding", ["work", "MiB"]);
  printRow([`peak with ${systems} systems, each with a file`, atMost(peak, 1024)]);
  printRow([`growth over ${calls} exec() calls`, atMost(growth, 2)]);

  startTable("Runaways, with the default limits", ["runaway", "status", "seconds", "longest hold"]);
  for (const [name, { status, time, hold }] of Object.entries(measure("run-runaways.js"))) {
    printRow([name, status, atMost(time / 1000), `${Math.round(hold)} ms`]);
  }
}
