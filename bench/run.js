// npm run bench -- [scripts] [disk] [growth] [latency] [embedding]
//                  [--rounds N] [--only WORKLOAD]... [--quick]
import { availableParallelism, cpus, type } from "node:os";
import { parseArgs } from "node:util";
import { turbo } from "../scripts/workspace.js";
import { benchDisk } from "./disk.js";
import { benchEmbedding } from "./embedding.js";
import { benchGrowth } from "./growth.js";
import { benchLatency } from "./latency.js";
import { canMeasureMemory } from "./measure.js";
import { benchScripts } from "./scripts.js";

const parts = {
  scripts: benchScripts,
  disk: benchDisk,
  growth: benchGrowth,
  latency: benchLatency,
  embedding: benchEmbedding,
};

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: "string", default: "5" },
      only: { type: "string", multiple: true },
      quick: { type: "boolean" },
    },
  });
  const rounds = Number(values.rounds);
  const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`no part is named ${unknown}: try ${Object.keys(parts).join(", ")}`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a number above 0");

  turbo(["build", "--filter=pennos"], { quiet: true });
  console.log(
    `${type()}, ${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`,
  );
  console.log(`Medians of ${rounds} runs. Targets are in brackets.`);
  if (!canMeasureMemory) {
    console.log("GNU time is missing, so no memory is shown: apt-get install time");
  }
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
    await parts[name]({ ...values, rounds });
  }
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}
