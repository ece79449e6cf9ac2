import { programExample, type Page } from "./page.js";

export const processCalls: readonly Page[] = [
  {
    name: "p_spawn",
    summary: "start a new process",
    signatures: ["p_spawn(func, argv?, input?, output?)"],
    description: `Runs func, a function or the path of a program, in a new process, and returns its
pid or -1. The child is in its parent's process group, and starts at MID_PRIORITY (0). argv is an
array of strings that begins with the child's name. input and output are descriptors of the
parent's that become the child's 0 and 1.

A function runs with memory of its own: it sees the globals, and nothing that it closed over. If
the parent ends first, the child is an orphan, and init kills it. An error is also printed.`,
    errors: {
      EINVAL: "func is neither a function nor a path",
      ENOENT: "there is no such program",
      EACCES: "the program may not be run",
      EAGAIN: "the system has as many processes as it allows",
    },
    example: programExample(
      `
p_spawn(() => printf("child\\n"));
p_wait(0);
p_spawn("/bin/echo", ["echo", "a program"]);
p_wait(0);`,
      `
child
a program`,
    ),
  },
  {
    name: "p_wait",
    summary: "wait for a child to change state",
    signatures: ["p_wait(mode)"],
    description: `Returns { pid, status } for the oldest change of state among the caller's
children. The status is TERMINATED (it exited), SIG_TERMINATED (a signal ended it), STOPPED, or
RUNNING (it was continued); the W_WIF functions tell them apart. Changes are queued, so none is
lost because the parent was busy. A child that has ended is a zombie until p_wait returns it.

If there is no change yet, p_wait blocks, unless mode is W_WNOHANG. Any other mode is ignored. On
an error it prints why, and returns null.`,
    errors: {
      ECHILD: "the caller has no children",
      EAGAIN: "mode is W_WNOHANG, and no child has changed state",
    },
    example: programExample(
      `
const pid = p_spawn(() => p_sleep(2));
const change = p_wait(0);
if (change.pid === pid && W_WIFEXITED(change.status)) printf("reaped\\n");`,
      `
reaped`,
    ),
  },
  {
    name: "W_WIFEXITED",
    summary: "tell whether a child exited normally",
    signatures: ["W_WIFEXITED(status)"],
    description: `Given a status from p_wait, returns 1 if the child called p_exit or came to the
end of its program, and otherwise 0.`,
    example: programExample(
      `
p_spawn(() => p_exit());
printf("%d\\n", W_WIFEXITED(p_wait(0).status));`,
      `
1`,
    ),
  },
  {
    name: "W_WIFSIGNALED",
    summary: "tell whether a signal ended a child",
    signatures: ["W_WIFSIGNALED(status)"],
    description:
      "Given a status from p_wait, returns 1 if a signal ended the child, and otherwise 0.",
    example: programExample(
      `
p_kill(p_spawn("/bin/busy"), S_SIGTERM);
const { status } = p_wait(0);
printf("%d %d\\n", W_WIFSIGNALED(status), W_WIFEXITED(status));`,
      `
1 0`,
    ),
  },
  {
    name: "W_WIFSTOPPED",
    summary: "tell whether a signal stopped a child",
    signatures: ["W_WIFSTOPPED(status)"],
    description: `Given a status from p_wait, returns 1 if a signal stopped the child, and
otherwise 0. A stopped child still exists, and S_SIGCONT lets it go on.`,
    example: programExample(
      `
p_kill(p_spawn("/bin/busy"), S_SIGSTOP);
printf("%d\\n", W_WIFSTOPPED(p_wait(0).status));`,
      `
1`,
    ),
  },
  {
    name: "W_WIFCONTINUED",
    summary: "tell whether a signal continued a child",
    signatures: ["W_WIFCONTINUED(status)"],
    description: `Given a status from p_wait, returns 1 if S_SIGCONT let a stopped child go on, and
otherwise 0.`,
    example: programExample(
      `
const pid = p_spawn("/bin/busy");
p_kill(pid, S_SIGSTOP);
p_kill(pid, S_SIGCONT);
printf("%d\\n", W_WIFCONTINUED(p_wait(0).status)); // the stop comes first
printf("%d\\n", W_WIFCONTINUED(p_wait(0).status));`,
      `
0
1`,
    ),
  },
  {
    name: "p_exit",
    summary: "end the calling process",
    signatures: ["p_exit(status?)"],
    description: `Ends the caller at once, with an exit status that is 0 by default, and closes its
descriptors. It stays a zombie until its parent waits for it. The children that it made with
p_spawn become orphans, and init kills them.`,
    example: programExample(
      `
printf("before\\n");
p_exit();
printf("after\\n");`,
      `
before`,
    ),
  },
  {
    name: "p_nice",
    summary: "set the priority of a process",
    signatures: ["p_nice(pid, priority)"],
    description: `Moves a process to HIGH_PRIORITY (-1), MID_PRIORITY (0) or LOW_PRIORITY (1).
Levels that have work share the CPU 9:6:4. Returns 0, or prints why not and returns -1.`,
    errors: {
      ESRCH: "no live process has this pid",
      EINVAL: "priority is not -1, 0 or 1",
      EPERM: "the process is a session's top shell, or another user's and the caller is not root",
    },
    example: programExample(
      `
const pid = p_spawn("/bin/busy");
p_nice(pid, LOW_PRIORITY);
printf("%d\\n", p_info(pid).priority);`,
      `
1`,
    ),
  },
  {
    name: "p_info",
    summary: "describe a process",
    signatures: ["p_info(pid)"],
    description: `Returns { pid, status, command, priority } for any process. The status is RUNNING,
BLOCKED, STOPPED or ORPHANED, or for a zombie TERMINATED or SIG_TERMINATED. On an error it prints
why, and returns null.`,
    errors: { ESRCH: "no process has this pid" },
    example: programExample(
      `
const { command, status } = p_info(p_spawn("/bin/busy"));
if (status === RUNNING) printf("%s is running\\n", command);`,
      `
busy is running`,
    ),
  },
  {
    name: "p_sleep",
    summary: "block for a number of ticks",
    signatures: ["p_sleep(ticks)"],
    description: `The caller is BLOCKED, and uses no CPU, until this many ticks of the clock have
passed. A tick is 10 ms unless the system was booted with another length. A signal can stop or end
a sleeping process, and a handler runs without cutting the sleep short.`,
    example: programExample(
      `
p_spawn(() => {
  p_sleep(10);
  printf("second\\n");
});
printf("first\\n");
p_wait(0);`,
      `
first
second`,
    ),
  },
];
