/* The line editor in a real pty. Its keys are tested one by one in @pennos/shell. */
import { expect, test } from "vitest";
import { newImage } from "./binary.js";
import { pennosInPty } from "./pty.js";

const LEFT = "\x1b[D";

test("a paste of several lines waits for Enter, and can be edited first", async () => {
  const { type, waitFor, screen, terminal } = await pennosInPty();
  expect(terminal.modes.bracketedPasteMode).toBe(true);
  type("\x1b[200~for n in 1 2\rdo\techo $((n * 11))\rdone\recho en\x1b[201~");
  await waitFor(/\$ for n in 1 2\ndo {6}echo \$\(\(n \* 11\)\)\ndone\necho en$/);
  expect(screen()).not.toContain("22");
  type("d\r");
  await waitFor(/\necho end\n11\n22\nend\n.*\$$/);
});

test("a long paste that is not marked runs in full", async () => {
  const { type, waitFor, screen } = await pennosInPty();
  type(`${"n=$((n + 1))\r".repeat(200)}echo total $n\r`);
  await waitFor(/\ntotal 200\n/);
  expect(screen().match(/^.*\$ n=/gm)).toHaveLength(200);
});

test("a wrapped line can be edited, before and after the terminal is resized", async () => {
  const { type, waitFor, resize } = await pennosInPty(["--memory"], { cols: 30 });
  type("echo abcdefghijklmnopqrstuvwxyz");
  await waitFor(/\nuser1@pennos:~\$ echo abcdefghi\njklmnopqrstuvwxyz$/);
  type(`${LEFT.repeat(20)}日本`);
  await waitFor(/\nuser1@pennos:~\$ echo abcdef日\n本ghijklmnopqrstuvwxyz$/);
  resize(20, 24);
  await waitFor(/\nuser1@pennos:~\$ echo\n abcdef日本ghijklmno\npqrstuvwxyz$/);
  type("\x7f-\r");
  await waitFor(/\nabcdef日-ghijklmnopq\nrstuvwxyz\n.*\$$/);
});

test("what was done before a prompt survives kill -9, the history included", async () => {
  const image = newImage();
  const first = await pennosInPty([image]);
  first.type("echo kept >>file; cat file\r");
  await first.waitFor(/\nkept\n.*\$$/);
  process.kill(first.pid, "SIGKILL");
  await first.status;

  const second = await pennosInPty([image]);
  second.type("\x1b[A\r");
  await second.waitFor(/\nkept\nkept\n.*\$$/);
  second.type("\x04");
  expect(await second.status).toBe(0);
});
