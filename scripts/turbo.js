import { availableParallelism } from "node:os";
import { turbo } from "./workspace.js";

// One more task than there are cores, as tests spend some of their time waiting.
turbo([`--concurrency=${availableParallelism() + 1}`, ...process.argv.slice(2)]);
