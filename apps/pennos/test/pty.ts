/* A real pseudo-terminal, with a terminal emulator for its screen. */
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { expect, onTestFinished } from "vitest";
import { binary } from "./binary.js";

export function openPty(file: string, args: string[], { cols = 80, rows = 24, env = {} } = {}) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const child = pty.spawn(file, args, {
    cols,
    rows,
    env: { PATH: process.env.PATH, TERM: "xterm-256color", ...env },
  });
  let received = "";
  child.onData((data) => {
    received += data;
    terminal.write(data);
  });
  let isRunning = true;
  const status = new Promise((resolve) => {
    child.onExit(({ exitCode }) => {
      isRunning = false;
      resolve(exitCode);
    });
  });
  onTestFinished(() => void (isRunning && child.kill("SIGKILL")));

  /** Every row so far, without trailing blanks. */
  function screen() {
    const { active } = terminal.buffer;
    const lines = Array.from({ length: active.length }, (_, y) => active.getLine(y));
    return lines
      .map((line) => line!.translateToString().trimEnd())
      .join("\n")
      .trimEnd();
  }

  return {
    pid: child.pid,
    terminal,
    status,
    screen,
    /** All that was sent to the terminal, with its escape sequences. */
    received: () => received,
    type: (keys: string) => child.write(keys),
    waitFor: (pattern: RegExp | string) =>
      expect.poll(screen, { timeout: 30_000, interval: 10 }).toMatch(pattern),
    resize(columns: number, lines: number) {
      terminal.resize(columns, lines);
      child.resize(columns, lines);
    },
  };
}

/** `pennos` in a pty, at its first prompt. */
export async function pennosInPty(args = ["--memory"], options?: Parameters<typeof openPty>[2]) {
  const session = openPty(process.execPath, [binary, ...args], options);
  await session.waitFor(/[$#]$/);
  return session;
}
