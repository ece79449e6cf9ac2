/* node --expose-gc measure-memory.js SYSTEMS CALLS: prints the memory that each takes, in MiB. */
import { boot } from "../dist/index.js";

const MiB = 1024 * 1024;
/** Enough calls for the host to have compiled what it is going to. */
const WARM_UP = 1000;
const [systemCount, callCount] = process.argv.slice(2).map(Number);

function liveMemory() {
  // The second collection finishes freeing the arrays that the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / MiB;
}

async function growthOverCalls() {
  const os = await boot();
  const call = async (count) => {
    for (let done = 0; done < count; done++) {
      await os.exec(`echo ${done} | cat`, { timeout: 60_000 });
    }
  };
  await call(WARM_UP);
  const before = liveMemory();
  await call(callCount);
  const growth = liveMemory() - before;
  await os.shutdown();
  return growth;
}

/** The most that a value holds once 300,000 characters have been added to it one at a time. */
async function costOfAppending() {
  const os = await boot();
  let most = 0;
  for (const append of ["x=$x.", "x+=.", 'set -- "$1."']) {
    const before = liveMemory();
    await os.session().exec(`for ((n = 0; n < 300000; n++)); do ${append}; done`);
    most = Math.max(most, liveMemory() - before);
  }
  await os.shutdown();
  return most;
}

/** What compiled commands hold once they have each been given a long pattern of their own. */
async function costOfPatterns() {
  const os = await boot();
  const before = liveMemory();
  await os.session().exec(`for i in $(seq 40); do
    glob=$(printf %200000s $i) regex=$(printf %2000s $i)
    for again in 1 2; do eval '[[ x == "$glob" || x =~ $regex ]] #'$i; done
  done`);
  const cost = liveMemory() - before;
  await os.shutdown();
  return cost;
}

async function costOfSystems() {
  const before = liveMemory();
  const systems = [];
  while (systems.length < systemCount) {
    const os = await boot();
    await os.exec(`echo ${systems.push(os)} > file`);
  }
  const perSystem = (liveMemory() - before) / systems.length;
  await Promise.all(systems.map((os) => os.shutdown()));
  return { perSystem, peak: process.resourceUsage().maxRSS / 1024 };
}

const growth = await growthOverCalls();
const appending = await costOfAppending();
const patterns = await costOfPatterns();
console.log(JSON.stringify({ growth, appending, patterns, ...(await costOfSystems()) }));
