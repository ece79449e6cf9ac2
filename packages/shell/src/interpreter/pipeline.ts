/* The commands that are processes of their own: pipelines, `( )` and `&`. */
import type { Task } from "@pennos/kernel";
import { awaitForeground, type Placement } from "../jobs/control.js";
import { Job } from "../jobs/job.js";
import type { Shell } from "../state/shell.js";
import type { CommandOf, Pipeline } from "../syntax/tree.js";
import type { Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { settle } from "./eventually.js";
import { mayBeReplaced } from "./external.js";
import { printError } from "./report.js";
import { compileBody, startSubshell, PIPE_PLACE, type Body, type Wiring } from "./subshell.js";

export function compilePipeline({ members, span }: Pipeline): Step {
  const bodies = members.map(({ command }) => compileBody(command));
  return (shell) => runInForeground(shell, new Job(span, shell.options.pipefail), bodies);
}

export function compileSubshell({ body, span }: CommandOf<"subshell">, isLast: boolean): Step {
  const compiled = compileBody(body);
  return (shell) => {
    // In `( ... ) &`, one process is enough, and `$!` must be the one that runs the commands.
    const isAlone = isLast && shell.isSubshell && shell.jobs.isEmpty && mayBeReplaced(shell);
    return isAlone ? compiled.step(shell) : runInForeground(shell, new Job(span), [compiled]);
  };
}

export function compileBackground({ body, span }: CommandOf<"background">): Step {
  const commands = body.kind === "pipeline" ? body.members.map(({ command }) => command) : [body];
  const bodies = commands.map(compileBody);
  return function* (shell) {
    const job = new Job(span, shell.options.pipefail);
    if (!shell.jobs.isEmpty) yield* shell.jobs.poll();
    yield* startPipeline(shell, job, "background", bodies);
    shell.jobs.remember(job);
    shell.lastBackgroundPid = job.pids.at(-1);
    if (shell.isInteractive) yield* printError(shell, `[${job.id}] ${shell.lastBackgroundPid}\n`);
    yield* settle(conclude(shell, 0));
  };
}

function* runInForeground(shell: Shell, job: Job, bodies: readonly Body[]): Task {
  try {
    yield* startPipeline(shell, job, "foreground", bodies);
  } catch (error) {
    // Those that did start may have the terminal.
    if (job.members.size > 0) yield* awaitForeground(shell, job);
    throw error;
  }
  yield* settle(conclude(shell, yield* awaitForeground(shell, job), job.statuses));
}

/** Starts each member, with a pipe from one's standard output to the next one's standard input. */
function* startPipeline(shell: Shell, job: Job, placement: Placement, bodies: readonly Body[]) {
  const { sys } = shell;
  let input: number | undefined;
  try {
    for (let index = 0; index < bodies.length - 1; index++) {
      const [readEnd, writeEnd] = yield* sys.pipe(PIPE_PLACE);
      const previous = input;
      input = readEnd;
      const wiring = moved(previous, 0).concat(moved(writeEnd, 1), [[readEnd, null]]);
      try {
        yield* startSubshell(shell, job, placement, bodies[index]!, wiring);
      } finally {
        yield* sys.close(writeEnd);
        if (previous !== undefined) yield* sys.close(previous);
      }
    }
    yield* startSubshell(shell, job, placement, bodies.at(-1)!, moved(input, 0));
  } finally {
    if (input !== undefined) yield* sys.close(input);
  }
}

/** Gives the child the shell's descriptor `from`, if there is one, under the number `to` alone. */
function moved(from: number | undefined, to: number): Wiring {
  if (from === undefined) return [];
  return [
    [to, from],
    [from, null],
  ];
}
