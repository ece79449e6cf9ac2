/*
 * A terminal belongs to one process group at a time, the foreground group. That group gets the
 * signals typed at the keyboard, and any other group is stopped when it tries to read.
 */
import { SystemError } from "@pennos/fat";
import { anonymousStat, type Stat } from "../fs/inode.js";
import { sendSignal } from "../process/delivery.js";
import type { Process } from "../process/process.js";
import type { Signal } from "../process/signals.js";
import type { ProcessTable } from "../process/table.js";
import { WaitQueue } from "../scheduler/sleep.js";
import { HostOutputFile, type HostOutput } from "./host-stream.js";
import { LineDiscipline, type TerminalMode } from "./line-discipline.js";
import { OpenFile } from "./open-file.js";

const TAIL_LENGTH = 256;
/** Colours, erasing, modes, titles, the bell, and a return, after which the row is still in use. */
const MOTIONLESS = /\x1b\[[?\d;]*[mJKhl]|\x1b\][^\x07]*\x07|[\x07\r]/g;
/** A newline, going home, and a reset. */
const ROW_STARTS = ["\n", "\x1b[H", "\x1bc"];

/** A terminal's size, in characters. */
export interface TerminalSize {
  readonly columns: number;
  readonly rows: number;
}

/** The host's side of a terminal. It starts a new line at "\n", as a Unix tty does. */
export interface Screen extends Pick<HostOutput, "write"> {
  readonly size?: TerminalSize;
  /** Called once, when a process first wants the keyboard. */
  listen?(): void;
}

/** What the host does to a terminal. */
export interface Keyboard {
  /** Delivers typed bytes. */
  type(bytes: Uint8Array): void;
  resize(size: TerminalSize): void;
}

export class Terminal extends OpenFile implements Keyboard {
  size: TerminalSize;
  /** Whether what has been shown leaves the cursor at the start of a fresh row. */
  isAtRowStart = true;
  #foreground = 0;
  #isListening = false;
  readonly #discipline = new LineDiscipline();
  readonly #readers = new WaitQueue();
  readonly #output: HostOutputFile;

  constructor(
    readonly screen: Screen,
    readonly processes: ProcessTable,
  ) {
    super({ read: true, write: true });
    this.#output = new HostOutputFile(screen, new WaitQueue());
    this.size = usableSize(screen.size);
  }

  get mode(): TerminalMode {
    return this.#discipline.mode;
  }

  set mode(mode: TerminalMode) {
    this.#listen();
    this.#discipline.mode = mode;
    this.#readers.wakeAll();
  }

  get foreground(): number {
    return this.#foreground;
  }

  set foreground(group: number) {
    this.#foreground = group;
    this.#readers.wakeAll();
  }

  type(bytes: Uint8Array): void {
    for (const key of bytes) {
      const signal = this.#discipline.type(key);
      if (signal) this.#signalGroup(this.#foreground, signal);
    }
    this.#echo();
    if (this.#discipline.hasInput) this.#readers.wakeAll();
  }

  resize(size: TerminalSize): void {
    this.size = usableSize(size);
    this.#signalGroup(this.#foreground, "SIGWINCH");
  }

  /** If `process` is in the background, stops its group with `signal` and returns a queue. */
  backgroundBlocker(process: Process, signal: "SIGTTIN" | "SIGTTOU"): WaitQueue | undefined {
    if (process.group === this.#foreground) return undefined;
    const { signals } = process;
    if (signals.actionFor(signal) === "ignore" || signals.mask.includes(signal)) {
      if (signal === "SIGTTOU") return undefined;
      throw new SystemError("EIO");
    }
    this.#signalGroup(process.group, signal);
    return this.#readers;
  }

  override readBlocker(reader: Process): WaitQueue | undefined {
    this.#listen();
    const blocker = this.backgroundBlocker(reader, "SIGTTIN");
    return blocker ?? (this.#discipline.hasInput ? undefined : this.#readers);
  }

  override read(limit: number, delimiter?: number): Uint8Array | null {
    return this.#discipline.read(limit, delimiter);
  }

  override writeBlocker(): WaitQueue | undefined {
    return this.#output.writeBlocker();
  }

  override write(bytes: Uint8Array): number {
    this.isAtRowStart = endsAtRowStart(bytes) ?? this.isAtRowStart;
    return this.#output.write(bytes);
  }

  override stat(): Stat {
    return anonymousStat("device");
  }

  #signalGroup(group: number, signal: Signal): void {
    for (const member of this.processes.membersOf(group)) sendSignal(member, signal);
  }

  #listen(): void {
    if (!this.#isListening) this.screen.listen?.();
    this.#isListening = true;
  }

  #echo(): void {
    const echo = this.#discipline.takeEcho();
    try {
      if (echo.length > 0) this.write(echo);
    } catch {
      // The screen is gone. The next process to write is told so.
    }
  }
}

/** Undefined if `bytes` end with nothing but sequences that leave the cursor alone. */
function endsAtRowStart(bytes: Uint8Array): boolean | undefined {
  if (bytes.at(-1) === 0x0a) return true;
  const tail = String.fromCharCode(...bytes.subarray(-TAIL_LENGTH)).replace(MOTIONLESS, "");
  return tail === "" ? undefined : ROW_STARTS.some((start) => tail.endsWith(start));
}

/** Some terminals report a size of 0. */
function usableSize(size?: TerminalSize): TerminalSize {
  return { columns: size?.columns || 80, rows: size?.rows || 24 };
}
