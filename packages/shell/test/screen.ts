/* A session on a terminal emulator, in this process. */
import { decodeText, encodeText } from "@pennos/kernel";
import type { Kernel, Program, StartOptions } from "@pennos/kernel";
import xterm from "@xterm/headless";

export const UP = "\x1b[A";
export const DOWN = "\x1b[B";
export const RIGHT = "\x1b[C";
export const LEFT = "\x1b[D";
export const BACKSPACE = "\x7f";
export const ctrl = (key: string) => String.fromCharCode(key.charCodeAt(0) & 0x1f);
export const alt = (key: string) => `\x1b${key}`;
export const paste = (text: string) => `\x1b[200~${text}\x1b[201~`;

export type ScreenOptions = StartOptions & { columns?: number; rows?: number };

export async function startOnScreen(kernel: Kernel, program: Program, options: ScreenOptions = {}) {
  const { columns = 80, rows = 24, ...start } = options;
  const terminal = new xterm.Terminal({
    cols: columns,
    rows,
    convertEol: true,
    allowProposedApi: true,
    logLevel: "off",
  });
  let output = "";
  function write(bytes: Uint8Array) {
    output += decodeText(bytes);
    terminal.write(bytes);
  }
  const job = kernel.start(program, { ...start, screen: { size: { columns, rows }, write } });

  /** Waits until nothing can run, and returns what was written meanwhile. */
  async function settle() {
    do await new Promise((resolve) => setImmediate(resolve));
    while (kernel.processes().some(({ state }) => state === "runnable"));
    await new Promise<void>((resolve) => terminal.write("", resolve));
    const written = output;
    output = "";
    return written;
  }

  /** The rows from `first` on, without trailing blanks. */
  function rowsFrom(first: number) {
    const { active } = terminal.buffer;
    const all = Array.from({ length: active.length - first }, (_, y) =>
      active
        .getLine(first + y)!
        .translateToString()
        .trimEnd(),
    );
    return all.join("\n").trimEnd().split("\n");
  }

  /** Types without waiting, for when something never stops running. */
  const send = (keys: string) => job.keyboard!.type(encodeText(keys));

  return {
    job,
    terminal,
    firstOutput: await settle(),
    settle,
    send,
    /** Every row so far; and only those that have not scrolled away. */
    rows: () => rowsFrom(0),
    visibleRows: () => rowsFrom(terminal.buffer.active.baseY),
    cursor: () => [terminal.buffer.active.cursorY, terminal.buffer.active.cursorX],
    /** Types each burst when the one before has been dealt with. Returns the last one's output. */
    async type(...bursts: string[]) {
      let written = "";
      for (const keys of bursts) {
        send(keys);
        written = await settle();
      }
      return written;
    },
    resize(columns: number, rows: number) {
      terminal.resize(columns, rows);
      job.keyboard!.resize({ columns, rows });
      return settle();
    },
  };
}
