/* The host's three standard streams, as a session sees them. Those on a terminal share one. */
import { fstatSync, statSync } from "node:fs";
import { isSameFile } from "@pennos/fat/internal";
import type { Keyboard, Screen, StartOptions, TerminalSize } from "@pennos/kernel";
import { hostReader } from "./host-reader.js";
import { HostWriter } from "./host-writer.js";
import { joinPastes } from "./paste-joiner.js";

/** Undoes what a program may have left on: bracketed paste, colours, a hidden cursor. */
const RESET_SCREEN = "\x1b[?2004l\x1b[0m\x1b[?25h";

export class Console {
  readonly hasKeyboard = isTerminal(0);
  readonly #stdout = new HostWriter(1);
  /** One writer keeps the order of two streams that lead to the same place. */
  readonly #stderr = isSameFile(fstatSync(1), fstatSync(2)) ? this.#stdout : new HostWriter(2);
  readonly #screenFd = ([1, 2] as const).find(isTerminal);
  #keyboard: Keyboard | undefined;
  #onHangUp: (() => void) | undefined;
  #isRaw = false;

  /** How to start a session on these streams. */
  startOptions(): StartOptions {
    const hasTerminal = this.hasKeyboard || this.#screenFd !== undefined;
    return {
      screen: hasTerminal ? this.#screen() : undefined,
      stdin: this.hasKeyboard ? undefined : hostReader(),
      stdout: this.#screenFd === 1 ? undefined : this.#stdout,
      stderr: isTerminal(2) ? undefined : this.#stderr,
      env: hasTerminal ? terminalEnvironment() : [],
    };
  }

  connect(keyboard: Keyboard | undefined, onHangUp: () => void): void {
    this.#keyboard = keyboard;
    this.#onHangUp = onHangUp;
    this.#hostScreen()?.on("resize", () => keyboard?.resize(this.#size()));
  }

  /** Writes to the terminal, if there is one. */
  show(bytes: Uint8Array): Promise<void> | undefined {
    if (this.#screenFd) return (this.#screenFd === 1 ? this.#stdout : this.#stderr).write(bytes);
  }

  /** Writes what is left, and gives the host its terminal back as it was. */
  async close(): Promise<void> {
    try {
      await Promise.all([this.#stdout.finish(), this.#stderr.finish()]);
    } finally {
      this.restoreTerminal();
    }
  }

  restoreTerminal(): void {
    if (!this.#isRaw) return;
    this.#isRaw = false;
    if (process.env.TERM !== "dumb") this.#hostScreen()?.write(RESET_SCREEN);
    process.stdin.setRawMode(false);
  }

  #screen(): Screen {
    return { size: this.#size(), write: (bytes) => this.show(bytes), listen: () => this.#listen() };
  }

  /** Until now the host has had the keyboard, so a `pennos -c` that never reads takes no keys. */
  #listen(): void {
    if (!this.hasKeyboard) return;
    this.#isRaw = true;
    process.on("exit", () => this.restoreTerminal());
    process.stdin
      .on("error", () => this.#onHangUp?.())
      .on("end", () => this.#onHangUp?.())
      .setRawMode(true)
      .on(
        "data",
        joinPastes((bytes) => this.#keyboard?.type(bytes)),
      );
  }

  #hostScreen(): NodeJS.WriteStream | undefined {
    if (this.#screenFd) return this.#screenFd === 1 ? process.stdout : process.stderr;
  }

  #size(): TerminalSize {
    const { columns = 0, rows = 0 } = this.#hostScreen() ?? {};
    return { columns, rows };
  }
}

/** All that a session learns of the host's environment: what its terminal can show. */
function terminalEnvironment(): [string, string][] {
  const { TERM, NO_COLOR } = process.env;
  const term: [string, string] = ["TERM", TERM === "dumb" ? "dumb" : "xterm-256color"];
  return NO_COLOR ? [term, ["NO_COLOR", "1"]] : [term];
}

function isTerminal(fd: number): boolean {
  // node:tty is slow to load, so first rule out files, pipes and /dev/null.
  const status = fstatSync(fd);
  if (!status.isCharacterDevice()) return false;
  if (status.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev) return false;
  return process.getBuiltinModule("node:tty").isatty(fd);
}
