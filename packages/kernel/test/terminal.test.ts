import { expect, test } from "vitest";
import { decodeText, encodeText, type Sys, type Task } from "../src/index.js";
import { boot, spin } from "./machine.js";

/** Runs `body` on a terminal. It can type on the keyboard as a user would, while it runs. */
async function onTerminal(body: (sys: Sys, type: (keys: string) => void, keyboard) => Task) {
  let shown = "";
  const { start } = await boot();
  const screen = {
    write: (bytes) => void (shown += decodeText(bytes)),
    size: { columns: 0, rows: 0 },
  };
  const { job, done } = start(
    (sys) => body(sys, (keys) => job.keyboard!.type(encodeText(keys)), job.keyboard),
    { screen },
  );
  expect((await done).status).toBe(0);
  return shown;
}

function* readText(sys: Sys) {
  const bytes = yield* sys.read(0);
  return bytes && decodeText(bytes);
}

test("cooked mode gives one edited line at a time", () =>
  onTerminal(function* (sys, type) {
    type("junk\x15one twoo\x7f\rthree four \x17雪\x7f!\rhalf");
    expect([yield* readText(sys), yield* readText(sys)]).toEqual(["one two\n", "three !\n"]);
    expect(yield* sys.poll(0, 10)).toBe(false);
  }));

test("erasing rubs out as many columns as the character took", async () => {
  const shown = await onTerminal(function* (sys, type) {
    type("a\x7f雪\x7f\x01\x7f\r");
    yield* readText(sys);
  });
  expect(shown).toBe("a\b \b雪\b \b\b \b^A\b \b\b \b\n");
});

test("Ctrl-D sends a partial line, and on an empty one is the end of input, once", () =>
  onTerminal(function* (sys, type) {
    type("part\x04\x04more\r");
    expect([yield* readText(sys), yield* readText(sys), yield* readText(sys)]).toEqual([
      "part",
      null,
      "more\n",
    ]);
  }));

test("raw mode gives each byte as it is typed, with no echo or signal", async () => {
  const shown = await onTerminal(function* (sys, type) {
    yield* sys.setTerminalMode(0, { cooked: false, echo: false, signals: false });
    type("a\x7f\x03\r");
    expect(yield* readText(sys)).toBe("a\x7f\x03\r");
  });
  expect(shown).toBe("");
});

test("what was typed ahead survives a change of mode", () =>
  onTerminal(function* (sys, type) {
    type("ab");
    yield* sys.setTerminalMode(0, { cooked: false });
    expect(yield* readText(sys)).toBe("ab");
    type("cd\r");
    yield* sys.setTerminalMode(0, { cooked: true });
    expect(yield* readText(sys)).toBe("cd\n");
  }));

test.for([
  ["\x03", "signaled", "SIGINT"],
  ["\x1c", "signaled", "SIGQUIT"],
  ["\x1a", "stopped", "SIGTSTP"],
])("the key %j signals the foreground group alone", ([key, kind, signal]) =>
  onTerminal(function* (sys, type) {
    const pid = yield* sys.fork(spin, { group: 0 });
    yield* sys.setForeground(0, pid);
    type(key);
    expect(yield* sys.wait({ stops: true })).toEqual({ pid, kind, signal });
  }),
);

test("a background reader stops, and reads once it is in the foreground", () =>
  onTerminal(function* (sys, type) {
    let line;
    type("waiting\r");
    const pid = yield* sys.fork(
      function* ({ sys }) {
        line = yield* readText(sys);
      },
      { group: 0 },
    );
    expect(yield* sys.wait({ stops: true })).toMatchObject({ kind: "stopped", signal: "SIGTTIN" });
    yield* sys.setForeground(0, pid);
    yield* sys.kill(pid, "SIGCONT");
    yield* sys.wait();
    expect(line).toBe("waiting\n");
  }));

test("a child that is started in the foreground can read at once", () =>
  onTerminal(function* (sys, type) {
    type("ready\r");
    const pid = yield* sys.fork(({ sys }) => sys.read(0), { group: 0, foreground: true });
    expect(yield* sys.foreground(0)).toBe(pid);
    expect(yield* sys.wait({ stops: true })).toMatchObject({ kind: "exited" });
  }));

test("a background process stops when it tries to change the mode", () =>
  onTerminal(function* (sys) {
    yield* sys.fork(({ sys }) => sys.setTerminalMode(0, { echo: false }), { group: 0 });
    expect(yield* sys.wait({ stops: true })).toMatchObject({ signal: "SIGTTOU" });
    expect((yield* sys.terminalMode(0)).echo).toBe(true);
  }));

test("a size of 0 is 80 by 24, and a resize sends SIGWINCH", () =>
  onTerminal(function* (sys, _, keyboard) {
    const tty = yield* sys.open("/dev/tty");
    expect(yield* sys.terminalSize(tty)).toEqual({ columns: 80, rows: 24 });
    let resizes = 0;
    yield* sys.sigaction("SIGWINCH", { handle: () => void resizes++ });
    keyboard.resize({ columns: 40, rows: 10 });
    expect([yield* sys.terminalSize(tty), resizes]).toEqual([{ columns: 40, rows: 10 }, 1]);
  }));

test("keys typed in raw mode are cooked only if they are read in cooked mode", () =>
  onTerminal(function* (sys, type) {
    yield* sys.setTerminalMode(0, { cooked: false });
    type("a\x7f\rb\x7fc\r");
    yield* sys.setTerminalMode(0, { cooked: true });
    expect(yield* sys.poll(0, 0)).toBe(true);
    yield* sys.setTerminalMode(0, { cooked: false });
    expect(decodeText((yield* sys.read(0, 3))!)).toBe("a\x7f\r");
    yield* sys.setTerminalMode(0, { cooked: true });
    expect(yield* readText(sys)).toBe("c\n");
  }));
