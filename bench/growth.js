// How time and memory grow with the work.
import { compare, expectAnswer, isInstalled, run, inScratchDirectory } from "./measure.js";
import { onPennos, scriptOf, workloads } from "./scripts.js";
import { atMost, memory, printRow, seconds, startTable } from "./table.js";

const longNames = (count) => `mkdir d; cd d
  for i in $(seq ${count}); do : > "a-long-name-that-every-file-here-starts-with-$i"; done
  ls | wc -l; cd ..; rm -r d`;

const liveProcesses = (count) => `for i in $(seq ${count}); do sleep 1000 & all="$all $!"; done
  ps | grep -c sleep; kill $all; wait`;

export function benchGrowth({ rounds, only }) {
  startTable("Ten times the work", ["workload", "once", "ten times", "ratio", "peak at ten times"]);
  for (const [name, { size, forks }] of Object.entries(workloads)) {
    if (!size || (only && !only.includes(name))) continue;
    const script = (count) => scriptOf(name).replaceAll(new RegExp(`\\b${size}\\b`, "g"), count);
    // A disk has 65,534 blocks, which ten trees would overfill.
    const base = name === "tree" ? size / 2 : size;
    const answer = (count) => {
      // dash would take minutes to start ten times as many processes.
      const isTooSlow = forks && count > base;
      return isInstalled("dash") && !isTooSlow ? onDash(script(count)) : undefined;
    };
    printGrowth(name, script, base, rounds, answer);
  }
  if (only) return;
  printGrowth("50,000 long names", longNames, 5000, rounds, (count) => `${count}\n`);
  printGrowth("10,000 live processes", liveProcesses, 1000, rounds, (count) => `${count}\n`);
  benchPeaks();
}

function printGrowth(name, script, size, rounds, answer) {
  const { once, tenTimes } = compare(
    { once: onPennos(script(size)), tenTimes: onPennos(script(size * 10)) },
    rounds,
  );
  for (const [result, expected] of [
    [once, answer(size)],
    [tenTimes, answer(size * 10)],
  ]) {
    if (expected !== undefined) expectAnswer(name, result.answer, expected);
  }
  printRow([
    name,
    seconds(once),
    seconds(tenTimes),
    atMost(tenTimes.seconds / once.seconds, 12),
    memory(tenTimes),
  ]);
}

function onDash(script) {
  return inScratchDirectory((directory) => run(["dash", "-c", script], directory));
}

function benchPeaks() {
  startTable("Peak memory", ["work", "time", "MiB"]);
  const cases = [
    [
      "200 MB onto the disk and back",
      "head -c 200000000 /dev/zero > f; cat f | wc -c",
      "200000000\n",
    ],
    ["440 MB through a pipe", "seq 50000000 | tr 7 x | wc -c", "438888897\n"],
  ];
  for (const [name, script, answer] of cases) {
    const { ours } = compare({ ours: onPennos(script) }, 1);
    expectAnswer(name, ours.answer, answer);
    printRow([name, seconds(ours), atMost(ours.memory, 150)]);
  }
}
