/* The commands that are processes of their own: pipelines, `( )` and `&`. */
import type { Task } from "@pennos/kernel";
import { awaitForeground, type Placement } from "../jobs/control.js";
import { Job } from "../jobs/job.js";
import type { Shell } from "../state/shell.js";
import type { Command, CommandOf, Pipeline } from "../syntax/tree.js";
import type { Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { settle } from "./eventually.js";
import { mayBeReplaced } from "./external.js";
import { printError } from "./report.js";
import { compileBody, startSubshell, PIPE_PLACE, type Body, type Wiring } from "./subshell.js";

export function compilePipeline(pipeline: Pipeline): Step {
  const bodies = compileMembers(pipeline);
  return (shell) => runInForeground(shell, new Job(pipeline.span, shell.options.pipefail), bodies);
}

/** Any other command counts as a pipeline of one. */
export function compileMembers(command: Command): Body[] {
  if (command.kind !== "pipeline") return [compileBody(command)];
  return command.members.map((member) => compileBody(member.command));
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
  const bodies = compileMembers(body);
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

function* startPipeline(shell: Shell, job: Job, placement: Placement, bodies: readonly Body[]) {
  const last = bodies.at(-1)!;
  if (bodies.length === 1) return yield* startSubshell(shell, job, placement, last);
  const input = yield* startWriters(shell, job, placement, bodies.slice(0, -1));
  try {
    yield* startSubshell(shell, job, placement, last, moved(input, 0));
  } finally {
    yield* shell.sys.close(input);
  }
}

/** Starts processes that each write to a pipe, which the next reads. Returns the last read end. */
export function* startWriters(
  shell: Shell,
  job: Job,
  placement: Placement,
  bodies: readonly Body[],
): Task<number> {
  const { sys } = shell;
  let output: number | undefined;
  try {
    for (const body of bodies) {
      const [readEnd, writeEnd] = yield* sys.pipe(PIPE_PLACE);
      const input = output;
      output = readEnd;
      const wiring = [...moved(input, 0), ...moved(writeEnd, 1), [readEnd, null] as const];
      try {
        yield* startSubshell(shell, job, placement, body, wiring);
      } finally {
        yield* sys.close(writeEnd);
        if (input !== undefined) yield* sys.close(input);
      }
    }
    return output!;
  } catch (error) {
    if (output !== undefined) yield* sys.close(output);
    throw error;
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
