/* A shell that a host program drives: it runs one script after another, and keeps its state. */
import type { HostInput, Program, Task } from "@pennos/kernel";
import type { Shell } from "../state/shell.js";
import { ABANDON_SIGNAL } from "../state/traps.js";
import { createShell } from "./create-shell.js";
import { finishShell, runText } from "./top-level.js";

/** One script for `serveScripts` to run. */
export interface ScriptRequest {
  readonly script: string;
  readonly stdin: HostInput;
  /** Called with its status, unless it ends the shell. */
  readonly finish: (status: number) => void;
}

/**
 * A shell that runs each script that `next` gives it. An error ends the script, not the shell.
 * From the first call of `next` on, `ABANDON_SIGNAL` makes it drop the script that it is running.
 */
export function serveScripts(next: () => Promise<ScriptRequest>): Program {
  return function* (context) {
    const shell = yield* createShell(context);
    shell.name = "sh";
    yield* shell.traps.setOwn([ABANDON_SIGNAL], "catch");
    for (;;) {
      const { script, stdin, finish } = yield* shell.sys.waitFor(next());
      yield* prepare(shell, stdin);
      if ((yield* runText(shell, script)) === "exited") return yield* finishShell(shell);
      yield* shell.jobs.poll();
      finish(shell.status);
    }
  };
}

function* prepare(shell: Shell, stdin: HostInput): Task {
  const { sys, traps } = shell;
  const fd = yield* sys.openStream(stdin);
  yield* sys.dup2(fd, 0);
  if (fd !== 0) yield* sys.close(fd);
  // One that came too late for the last script is not meant for this one.
  const late = traps.pending.indexOf(ABANDON_SIGNAL);
  if (late >= 0) traps.pending.splice(late, 1);
}
