// The shell workloads, against dash with GNU's tools and against just-bash.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compare, expectAnswer, isInstalled, pennos, run } from "./measure.js";
import { atLeast, atMost, memory, printRow, seconds, startTable } from "./table.js";

/** `size` is the number in the script that sets how much work it is. Some start many programs. */
export const workloads = {
  start: { timesFaster: 2.5 },
  loop: { size: 300000, shareOfDash: 1, timesFaster: 50 },
  stream: { size: 5000000, shareOfDash: 2, timesFaster: 50 },
  text: { size: 500000, shareOfDash: 1, timesFaster: 15 },
  spawn: { size: 5000, forks: true, shareOfDash: 0.2, timesFaster: 5 },
  files: { size: 5000, forks: true, shareOfDash: 0.33, timesFaster: 5 },
  read: { size: 100000, shareOfDash: 1 },
  tree: { size: 100, forks: true, shareOfDash: 1 },
  search: { size: 400, forks: true, shareOfDash: 1 },
  each: { size: 1000, forks: true, shareOfDash: 1 },
  calls: { size: 10000, shareOfDash: 1 },
  parse: { size: 100000, shareOfDash: 1 },
};

export function scriptOf(name) {
  return readFileSync(join(import.meta.dirname, "workloads", `${name}.sh`), "utf8");
}

/** PennOS on a new image file, with the journal on and the unmount counted. */
export function onPennos(script) {
  return {
    prepare: (directory) => run([...pennos, "mkfs", "disk.img", "--size", "256M"], directory),
    command: [...pennos, "disk.img", "-c", script],
  };
}

export function benchScripts({ rounds, only, quick }) {
  const hasDash = isInstalled("dash");
  const hasJustBash = existsSync(join(import.meta.dirname, "peers/node_modules/just-bash"));
  if (!hasDash) console.log("dash is missing. Install it with: apt-get install dash");
  if (!hasJustBash) {
    console.log("just-bash is missing. Install it with: npm install --prefix bench/peers");
  }

  startTable("Scripts", [
    "workload",
    "PennOS",
    "peak",
    "dash",
    "share of dash's time",
    "just-bash",
    "peak",
    "times faster",
  ]);
  for (const [name, targets] of Object.entries(workloads)) {
    if (only && !only.includes(name)) continue;
    const script = scriptOf(name);
    const subjects = { ours: onPennos(script) };
    if (hasDash) subjects.dash = { command: ["dash", "-c", script] };
    // just-bash takes up to a minute over each of these.
    const isLong = targets.size && !targets.forks;
    if (hasJustBash && targets.timesFaster && !(quick && isLong)) {
      const command = [process.execPath, join(import.meta.dirname, "peers/just-bash.js"), script];
      subjects.justBash = { command, rounds: isLong ? 1 : undefined };
    }
    printWorkload(name, targets, compare(subjects, targets.size ? rounds : rounds * 5));
  }
}

function printWorkload(name, { shareOfDash, timesFaster }, { ours, dash, justBash }) {
  if (dash) expectAnswer(`${name} on PennOS`, ours.answer, dash.answer);
  // just-bash pads some counts differently.
  const words = ({ answer }) => answer.trim().split(/\s+/).join(" ");
  if (justBash) expectAnswer(`${name} on just-bash`, words(justBash), words(ours));
  printRow([
    name,
    seconds(ours),
    memory(ours),
    seconds(dash),
    atMost(ours.seconds / dash?.seconds, shareOfDash),
    seconds(justBash),
    memory(justBash),
    atLeast(justBash?.seconds / ours.seconds, timesFaster),
  ]);
}
