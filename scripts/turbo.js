import { availableParallelism } from "node:os";
import { turbo } from "./workspace.js";

turbo([`--concurrency=${availableParallelism()}`, ...process.argv.slice(2)]);
