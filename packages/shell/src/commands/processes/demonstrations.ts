/* The classic PennOS demonstrations, written as a student would: against the manual's calls. */
import { f_write, p_kill, p_sleep, p_spawn, p_wait, STDOUT_FILENO } from "@pennos/kernel";
import { S_SIGKILL, W_WIFEXITED, W_WIFSIGNALED, W_WNOHANG } from "@pennos/kernel";
import type { ProgramContext, Sys, Task, wait_t } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { spin } from "./busy.js";

const CHILDREN = 10;
const GENERATIONS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

export const zombify = command({
  name: "zombify",
  summary: "demonstrate a zombie",
  description:
    "Starts zombie_child, which exits at once, and then spins without waiting for it. The child " +
    "stays in the process table, in state Z, until zombify is killed.",
  arity: [0, 0],
  example: {
    script: "zombify &\nsleep 0.1\nps -o stat,comm | grep zombie_child\nkill $!",
    output: "Z    zombie_child\n",
  },
  *run({ sys }) {
    if ((yield* p_spawn(sys, function* () {}, ["zombie_child"])) < 0) return 1;
    return yield* spin({ sys });
  },
});

export const orphanify = command({
  name: "orphanify",
  summary: "demonstrate an orphan",
  description:
    "Starts orphan_child, which spins, and exits without it. Init inherits the orphan and kills " +
    "it. The scheduler's log (pennos --log FILE) shows ORPHAN, SIGNALED and WAITED.",
  arity: [0, 0],
  example: {
    script: "orphanify\nsleep 0.1\nps | grep orphan_child || echo 'init has killed it'",
    output: "init has killed it\n",
  },
  *run({ sys }) {
    return (yield* p_spawn(sys, spin, ["orphan_child"])) < 0 ? 1 : 0;
  },
});

export const hang = command({
  name: "hang",
  summary: "demonstrate a blocking wait",
  description:
    "Starts child_0 to child_9, each of which sleeps for a tick, and blocks in p_wait until " +
    "each has ended.",
  arity: [0, 0],
  example: { script: "hang | grep child_3", output: "child_3 was spawned\nchild_3 was reaped\n" },
  run: ({ sys }) => spawnAndReap(sys, 0),
});

export const nohang = command({
  name: "nohang",
  summary: "demonstrate a polling wait",
  description:
    "Like hang, but calls p_wait with W_WNOHANG, and sleeps for a tick whenever no child has ended.",
  arity: [0, 0],
  example: { script: "nohang | grep -c reaped", output: "10\n" },
  run: ({ sys }) => spawnAndReap(sys, W_WNOHANG),
});

export const recur = command({
  name: "recur",
  summary: "demonstrate a chain of processes",
  description:
    "Starts Gen_A, which starts Gen_B, and so on to Gen_Z. Each waits for its child, so they " +
    "are reaped in reverse.",
  arity: [0, 0],
  example: {
    script: "recur | grep 'Gen_[AZ]'",
    output: "Gen_A was spawned\nGen_Z was spawned\nGen_Z was reaped\nGen_A was reaped\n",
  },
  run: ({ sys }) => raiseGeneration(sys, 0),
});

function* spawnAndReap(sys: Sys, mode: number): Task<number> {
  const names = new Map<number, string>();
  for (let i = 0; i < CHILDREN; i++) {
    const pid = yield* p_spawn(sys, ({ sys }) => p_sleep(sys, 1), [`child_${i}`]);
    if (pid < 0) return 1;
    names.set(pid, `child_${i}`);
    yield* print(sys, `child_${i} was spawned`);
  }
  // A poll prints a message each time that it finds nothing, which here is no error.
  if (mode === W_WNOHANG) yield* sys.dup2(yield* sys.open("/dev/null", { write: true }), 2);
  for (let left = CHILDREN; left > 0; left--) {
    const { pid } = yield* reap(sys, mode);
    yield* print(sys, `${names.get(pid)} was reaped`);
  }
  return 0;
}

function* raiseGeneration(sys: Sys, generation: number): Task<number> {
  if (generation === GENERATIONS.length) return 0;
  const name = `Gen_${GENERATIONS[generation]}`;
  // The child announces itself. Its parent could be preempted, and overtaken by the next one.
  function* child({ sys }: ProgramContext): Task {
    yield* print(sys, `${name} was spawned`);
    // p_wait shows no exit status, so a failure is passed up the chain as a death by signal.
    if ((yield* raiseGeneration(sys, generation + 1)) !== 0) yield* p_kill(sys, sys.pid, S_SIGKILL);
  }
  if ((yield* p_spawn(sys, child, [name])) < 0) return 1;
  const { status } = yield* reap(sys, 0);
  yield* print(sys, `${name} was reaped`);
  return W_WIFEXITED(status) ? 0 : 1;
}

/** Waits for the next child to end. One that only stops or continues does not count. */
function* reap(sys: Sys, mode: number): Task<wait_t> {
  for (;;) {
    const change = yield* p_wait(sys, mode);
    if (!change) yield* p_sleep(sys, 1);
    else if (W_WIFEXITED(change.status) || W_WIFSIGNALED(change.status)) return change;
  }
}

function print(sys: Sys, line: string): Task<number> {
  return f_write(sys, STDOUT_FILENO, `${line}\n`);
}
