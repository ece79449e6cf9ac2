/* The calls that control a terminal. */
import { SystemError } from "@pennos/fat";
import type { TerminalMode } from "../io/line-discipline.js";
import { Terminal, type TerminalSize } from "../io/terminal.js";
import { checkGroup } from "../process/fork.js";
import type { Process } from "../process/process.js";
import type { Task } from "../program.js";
import { sleep } from "../scheduler/sleep.js";

export function isatty({ descriptors }: Process, fd: number): boolean {
  return descriptors.find(fd) instanceof Terminal;
}

export function terminalSize(process: Process, fd: number): TerminalSize {
  return terminalAt(process, fd).size;
}

export function isAtRowStart(process: Process, fd: number): boolean {
  return terminalAt(process, fd).isAtRowStart;
}

export function terminalMode(process: Process, fd: number): TerminalMode {
  return terminalAt(process, fd).mode;
}

export function* setTerminalMode(process: Process, fd: number, mode: Partial<TerminalMode>): Task {
  const terminal = yield* terminalToChange(process, fd);
  terminal.mode = { ...terminal.mode, ...mode };
}

export function foreground(process: Process, fd: number): number {
  return terminalAt(process, fd).foreground;
}

export function* setForeground(process: Process, fd: number, group: number): Task {
  const terminal = yield* terminalToChange(process, fd);
  checkGroup(process, group);
  terminal.foreground = group;
}

function terminalAt({ descriptors }: Process, fd: number): Terminal {
  const file = descriptors.get(fd);
  if (!(file instanceof Terminal)) throw new SystemError("ENOTTY");
  return file;
}

/** A background process stops until it is in the foreground, unless it ignores SIGTTOU. */
function* terminalToChange(process: Process, fd: number): Task<Terminal> {
  const terminal = terminalAt(process, fd);
  for (let queue; (queue = terminal.backgroundBlocker(process, "SIGTTOU"));) {
    yield* sleep(process, queue);
  }
  return terminal;
}
