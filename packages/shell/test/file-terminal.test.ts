import { decodeText, encodeText } from "@pennos/kernel";
import { expect, test } from "vitest";
import { bootSystem } from "./system.js";

/** What `script` shows on a terminal 30 columns wide, where `typed` is waiting to be read. */
async function onTerminal(script: string, typed = "") {
  const { kernel } = await bootSystem();
  let shown = "";
  const job = kernel.start(({ sys }) => sys.exec("/bin/sh", ["sh", "-c", script]), {
    screen: {
      size: { columns: 30, rows: 24 },
      write: (bytes) => void (shown += decodeText(bytes)),
      listen: () => queueMicrotask(() => job.keyboard?.type(encodeText(typed))),
    },
  });
  await job.status;
  await kernel.shutdown();
  return shown.replaceAll("\r\n", "\n");
}

test("ls fills the terminal's width, counting wide and combining characters", async () => {
  expect(await onTerminal("touch a bb e\u0301 long-name z 日本語 ｚ; ls")).toBe(
    "a   e\u0301          z       ｚ\nbb  long-name  日本語\n",
  );
});

test("ls colours names by type", async () => {
  expect(await onTerminal("mkdir d; touch f; ls")).toBe("\x1b[0m\x1b[01;34md\x1b[0m  f\n");
});

test.for(["NO_COLOR=1 ls", "TERM=dumb ls", "ls --color=never"])(
  "%s uses no colour",
  async (command) => {
    expect(await onTerminal(`mkdir d; touch f; ${command}`)).toBe("d  f\n");
  },
);

test("ls quotes names as the shell would need them, and lines the others up", async () => {
  expect(await onTerminal("touch 'a b' c; ls; ls -1; ls | cat")).toBe(
    "'a b'   c\n'a b'\nc\na b\nc\n",
  );
});

test.for([
  "ls",
  "ls -lR",
  "ls -N",
  "ls -Q",
  "ls -m",
  "find .",
  "find . -ls",
  "find . -printf '%p %l\\n'",
  "stat ./*",
  "du -a",
  "cp -rv ./* /tmp",
  "rm -rv ./*",
])("%s sends no control character from a name to the terminal", async (command) => {
  const name = "\x1b[31m\x07\u009bred";
  const shown = await onTerminal(
    `mkdir '${name}'; ln -s '${name}' link; export NO_COLOR=1; ${command}`,
  );
  expect(shown).toContain("red");
  expect(shown).not.toMatch(/(?![\t\n])\p{Cc}/u);
});

test.for([
  ["rm f", "rm: remove write-protected regular empty file 'f'? "],
  ["mv g f", "mv: replace 'f', overriding mode 0444? "],
])("%s asks about a protected file", async ([command, question]) => {
  const shown = await onTerminal(`touch f g; chmod 444 f; ${command}; ls`, "n\n");
  expect(shown).toBe(`${question}n\nf  g\n`);
});

test("xargs -p asks on the terminal", async () => {
  const shown = await onTerminal("echo a b | xargs -p -n1 touch; ls", "n\ny\n");
  expect(shown).toMatch(/^touch a\?\.\.\..*touch b\?\.\.\.b\n$/s);
});
