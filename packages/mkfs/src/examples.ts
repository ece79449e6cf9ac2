/* The programs in /usr/share/examples. The first five are the manual's, from C. */

const open = String.raw`#!/bin/js
// Creates test.txt, or empties it, and writes to it.
const fd = f_open("test.txt", F_WRITE);
if (fd < 0) {
  dprintf(STDERR_FILENO, "f_open error: %s\n", errno);
  p_exit(1);
}
if (f_write(fd, "Hello world!", 12) !== 12) {
  dprintf(STDERR_FILENO, "f_write error: %s\n", errno);
  p_exit(1);
}
`;

const write = String.raw`#!/bin/js
// Writes twelve bytes to testfile.txt. A full disk may take fewer.
const fd = f_open("testfile.txt", F_WRITE);
if (fd < 0) {
  dprintf(STDERR_FILENO, "f_open error: %s\n", errno);
  p_exit(1);
}
if (f_write(fd, "Hello world!", 12) !== 12) {
  dprintf(STDERR_FILENO, "f_write error: %s\n", errno);
  p_exit(1);
}
`;

const close = String.raw`#!/bin/js
// Opens testfile.txt, which empties it, and gives the descriptor back.
const fd = f_open("testfile.txt", F_WRITE);
if (fd < 0) {
  dprintf(STDERR_FILENO, "f_open error: %s\n", errno);
  p_exit(1);
}
if (f_close(fd) < 0) {
  dprintf(STDERR_FILENO, "f_close error: %s\n", errno);
  p_exit(1);
}
`;

const unlink = String.raw`#!/bin/js
// Creates testfile.txt and removes it, which also closes the descriptor.
const fd = f_open("testfile.txt", F_WRITE);
if (fd < 0) {
  dprintf(STDERR_FILENO, "f_open error: %s\n", errno);
  p_exit(1);
}
if (f_unlink("testfile.txt") !== 0) {
  dprintf(STDERR_FILENO, "f_unlink error: %s\n", errno);
  p_exit(1);
}
`;

const testing = String.raw`#!/bin/js
// Reads two words with f_read and f_lseek. First: echo 'Hello World!' > testfile.txt
function fail(why) {
  dprintf(STDERR_FILENO, "testfile.txt: %s\n", why);
  p_exit(1);
}

const fd = f_open("testfile.txt", F_READ);
if (fd < 0) fail(errno + "; make it with: echo 'Hello World!' > testfile.txt");

const buffer = new Uint8Array(12);
if (f_read(fd, buffer, 5) !== 5) fail("too short");
printf("Print 1: %s\n", buffer);

if (f_lseek(fd, 6, SEEK_SET) < 0) fail(errno);
if (f_read(fd, buffer, 6) !== 6) fail("too short");
printf("Print 2: %s\n", buffer);
`;

const signals = String.raw`#!/bin/js
// A handler interrupts a program wherever it is, unless the signal is masked.
let hasRung = false;
p_signal(S_SIGALRM, () => (hasRung = true));
p_alarm(5);
while (!hasRung);
printf("the alarm broke the loop\n");

p_signal(S_SIGUSR1, () => printf("S_SIGUSR1 is delivered\n"));
p_sigmask(SIG_BLOCK, [S_SIGUSR1]);
p_kill(getpid(), S_SIGUSR1);
printf("S_SIGUSR1 is pending\n");
p_sigmask(SIG_UNBLOCK, [S_SIGUSR1]);
`;

const waiting = String.raw`#!/bin/js
// p_wait reports each change in the state of a child.
function report() {
  const { status } = p_wait(0);
  if (W_WIFSTOPPED(status)) printf("the child was stopped\n");
  if (W_WIFCONTINUED(status)) printf("the child was continued\n");
  if (W_WIFSIGNALED(status)) printf("the child was terminated\n");
  if (W_WIFEXITED(status)) printf("the child exited\n");
}

const pid = p_spawn(() => p_sleep(100000));
for (const signal of [S_SIGSTOP, S_SIGCONT, S_SIGTERM]) {
  p_kill(pid, signal);
  report();
}

p_spawn(() => p_exit());
report();
`;

const priorities = String.raw`#!/bin/js
// Three children count for a second, one at each priority. Expect about 9:6:4.
function count(name) {
  p_kill(getpid(), S_SIGSTOP); // until all three are ready
  const end = Date.now() + 1000;
  let rounds = 0;
  for (; Date.now() < end; rounds++) for (let i = 0; i < 5000; i++);
  printf("%-6s priority: %5d rounds\n", name, rounds);
}

const levels = { high: HIGH_PRIORITY, middle: MID_PRIORITY, low: LOW_PRIORITY };
const pids = Object.entries(levels).map(([name, priority]) => {
  const pid = p_spawn(count, [name]);
  p_nice(pid, priority);
  p_wait(0);
  return pid;
});
for (const pid of pids) p_kill(pid, S_SIGCONT);
for (let left = pids.length; left > 0; ) {
  if (!W_WIFCONTINUED(p_wait(0).status)) left--;
}
`;

/** The text of each example, by the name of its file. */
export const examples: Readonly<Record<string, string>> = {
  f_open: open,
  f_write: write,
  f_close: close,
  f_unlink: unlink,
  testing,
  signals,
  waiting,
  priorities,
};
