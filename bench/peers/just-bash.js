// Runs the script in the first argument under just-bash, with its execution limits lifted.
import { Bash } from "just-bash";

const limits = `CommandCount LoopIterations SedIterations WorkUnits TraversalEntries TraversalWork LiveBytes InputBytes
  FileSystemBytes ExecutionTimeMs GlobOperations StringLength ArrayElements OutputSize`;
const executionLimits = Object.fromEntries(
  limits.split(/\s+/).map((name) => [`max${name}`, 2 ** 31 - 1]),
);

const { stdout, stderr, exitCode } = await new Bash({ executionLimits }).exec(process.argv[2]);
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = exitCode;
