import { programExample, type Page } from "./page.js";

export const signalCalls: readonly Page[] = [
  {
    name: "signals",
    aliases: ["signal"],
    summary: "the signals, and what each does",
    signatures: [],
    description: `A signal interrupts a process wherever it is. Unless the process has asked to
catch or ignore it (p_signal) or to hold it back (p_sigmask), it has the effect below. STOP and
KILL cannot be caught, ignored or held back.

  constant   value  kill  effect     sent
  S_SIGSTOP      0    19  stop
  S_SIGCONT      1    18  continue   by fg and bg
  S_SIGTERM      2    15  terminate  by kill, by default
  S_SIGCHLD      3    17  none       when a child changes state
  S_SIGALRM      4    14  terminate  by p_alarm
  S_SIGINT       5     2  terminate  by Ctrl-C
  S_SIGQUIT      6     3  terminate  by Ctrl-\\
  S_SIGKILL      7     9  terminate
  S_SIGHUP       8     1  terminate
  S_SIGPIPE      9    13  terminate  on writing to a pipe with no reader
  S_SIGTSTP     10    20  stop       by Ctrl-Z
  S_SIGTTIN     11    21  stop       on reading from the background
  S_SIGUSR1     12    10  terminate
  S_SIGUSR2     13    12  terminate

System calls take the constants. The shell's kill and trap take the names (TERM), or the numbers in
the third column, which are Linux's. A command that a signal ends has the status 128 plus that
number.`,
    example: programExample(
      `
const pid = p_spawn("/bin/busy");
for (const signal of [S_SIGSTOP, S_SIGCONT, S_SIGTERM]) {
  p_kill(pid, signal);
  const { status } = p_wait(0);
  if (W_WIFSTOPPED(status)) printf("stopped\\n");
  if (W_WIFCONTINUED(status)) printf("continued\\n");
  if (W_WIFSIGNALED(status)) printf("terminated\\n");
}`,
      `
stopped
continued
terminated`,
    ),
  },
  {
    name: "p_kill",
    summary: "send a signal to a process",
    signatures: ["p_kill(pid, signal)"],
    description: `Sends one of the S_SIG constants, which 'man signals' lists. S_SIGTERM ends a
running, sleeping or stopped process at once, unless it has asked to catch, ignore or mask that
signal. Returns 0, or prints why not and returns -1.`,
    errors: {
      EINVAL: "there is no such signal",
      ESRCH: "no process has this pid, or it is a zombie or an orphan",
      EPERM: "the process is another user's, and the caller is not root",
    },
    example: programExample(
      `
const pid = p_spawn(() => p_sleep(100000));
p_kill(pid, S_SIGTERM);
if (W_WIFSIGNALED(p_wait(0).status)) printf("terminated\\n");`,
      `
terminated`,
    ),
  },
  {
    name: "p_signal",
    summary: "catch or ignore a signal",
    signatures: ["p_signal(signal, handler)"],
    description: `Sets what the caller does about a signal. handler is a function, which is called
with the signal, or SIG_IGN to ignore it, or SIG_DFL for its usual effect. A child inherits what is
ignored, and no handler. Returns 0 or -1.`,
    errors: {
      EINVAL: "there is no such signal, it is STOP or KILL, or handler is none of the three",
    },
    example: programExample(
      `
p_signal(S_SIGALRM, () => printf("caught\\n"));
p_alarm(1);
p_sleep(5);
printf("still here\\n");`,
      `
caught
still here`,
    ),
  },
  {
    name: "p_sigmask",
    summary: "hold signals back",
    signatures: ["p_sigmask(how, signals)"],
    description: `Changes the caller's mask. With SIG_BLOCK the array of signals is added to it,
with SIG_UNBLOCK taken from it, and with SIG_SETMASK replaces it. A masked signal stays pending, and
is delivered once, however often it was sent, when it is unmasked. STOP and KILL are never masked.
Returns 0 or -1.`,
    errors: { EINVAL: "how is none of the three, or there is no such signal" },
    example: programExample(
      `
p_signal(S_SIGALRM, () => printf("delivered\\n"));
p_sigmask(SIG_BLOCK, [S_SIGALRM]);
p_alarm(1);
p_sleep(5);
printf("pending\\n");
p_sigmask(SIG_UNBLOCK, [S_SIGALRM]);`,
      `
pending
delivered`,
    ),
  },
  {
    name: "p_alarm",
    summary: "ask for a signal after a number of ticks",
    signatures: ["p_alarm(ticks)"],
    description: `The caller gets S_SIGALRM after this many ticks, which ends it unless it has set
a handler. A process has one alarm: a new one replaces it, and 0 cancels it. Returns the ticks that
the earlier alarm had left, 0 if there was none, or -1.`,
    errors: { EINVAL: "ticks is negative" },
    example: programExample(
      `
p_spawn(() => {
  p_alarm(2);
  p_sleep(100000);
});
if (W_WIFSIGNALED(p_wait(0).status)) printf("the alarm ended it\\n");`,
      `
the alarm ended it`,
    ),
  },
];
