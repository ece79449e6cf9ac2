import { expect, test } from "vitest";
import { binary } from "./binary.js";
import { openPty, pennosInPty } from "./pty.js";

test("Ctrl-C ends a loop in the shell itself, and a command", async () => {
  const { type, waitFor } = await pennosInPty();
  for (const [index, command] of ["while :; do :; done", "busy"].entries()) {
    type(`echo started-$((${index})); ${command}\r`);
    await waitFor(`started-${index}`);
    type("\x03");
    await waitFor(/\^C\n.*\$$/);
    type("echo status $?\r");
    await waitFor(/status 130\n.*\$$/);
  }
});

test("Ctrl-Z, jobs, bg and fg move a job between its states", async () => {
  const { type, waitFor, status } = await pennosInPty();
  type("sh -c 'echo started-$((1)); busy'\r");
  await waitFor("started-1");
  type("\x1a");
  await waitFor(/Stopped.*busy'\n.*\$$/);
  type("bg; jobs\r");
  await waitFor(/Running.*busy'.*\n.*\$$/);
  type("fg\r");
  await waitFor(/fg\n.*busy'$/);
  type("\x03");
  await waitFor(/\^C\n.*\$$/);
  type("jobs; echo none-$((1)); logout\r");
  await waitFor(/logout\nnone-1/);
  expect(await status).toBe(0);
});

test("a background reader stops, and reads once it is brought forward", async () => {
  const { type, waitFor } = await pennosInPty();
  type("tr a-z A-Z & sleep 0.2; jobs\r");
  await waitFor(/Stopped.*tr a-z A-Z\n(.*\n)*.*\$$/);
  type("fg\r");
  await waitFor(/fg\ntr a-z A-Z$/);
  type("quiet\r\x04");
  await waitFor(/QUIET\n.*\$$/);
});

test.for(["quit", "Ctrl-D", "SIGTERM"])("the host's terminal is restored after %s", async (way) => {
  const script = `before=$(stty -g); sh -c 'echo pid $$; exec "$@"' sh "$@"; [ "$(stty -g)" = "$before" ] && echo restored`;
  const { type, waitFor, screen, terminal } = openPty("sh", [
    "-c",
    script,
    "sh",
    process.execPath,
    binary,
    "--memory",
  ]);
  await waitFor(/\$$/);
  if (way === "SIGTERM") process.kill(Number(/pid (\d+)/.exec(screen())![1]), "SIGTERM");
  else type(way === "quit" ? "quit\r" : "\x04");
  await waitFor("restored");
  expect(terminal.modes.bracketedPasteMode).toBe(false);
});
