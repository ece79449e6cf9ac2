/* The terminal, and the shell that runs on it. */
import { encodeText, type Job } from "@pennos/kernel";
import { FitAddon } from "@xterm/addon-fit";
import { Unicode11Addon } from "@xterm/addon-unicode11";
import { Terminal } from "@xterm/xterm";
import type { Machine } from "../system/machine.js";
import { find } from "./dom.js";

/** xterm lets the page draw between two writes, but never within one. */
const PIECE_SIZE = 1024;
/** With more bytes than this still to show, writers wait. */
const MOST_PENDING = 8192;
const BANNER = "This is PennOS. Type \x1b[1mhelp\x1b[0m to begin.\n";
/** Undoes what a program may have left on: the other screen, bracketed paste, a hidden cursor. */
const SOFT_RESET = "\x1b[?1047l\x1b[!p";
/** Typed by the buttons, for a screen with no Ctrl key. */
const KEYS = { tab: "\t", interrupt: "\x03", suspend: "\x1a", end: "\x04" };

const THEME = {
  background: "#14171f",
  foreground: "#dde1ea",
  cursor: "#8fb4ff",
  selectionBackground: "#36456b",
  scrollbarSliderBackground: "#2c3240",
  red: "#f28b82",
  green: "#7fd1a0",
  yellow: "#ecc57a",
  blue: "#8fb4ff",
  magenta: "#c9a8f5",
  cyan: "#6fd0d6",
  brightBlack: "#8891a5",
  brightRed: "#ffa69e",
  brightGreen: "#9be3b7",
  brightYellow: "#f7d99c",
  brightBlue: "#a9c5ff",
  brightMagenta: "#dbc2ff",
  brightCyan: "#93e2e7",
};

export class TerminalView {
  readonly #terminal: Terminal;
  readonly #ended = find("#shell-ended");
  #machine: Machine | undefined;
  #shell: Job | undefined;
  #pending = 0;

  constructor() {
    const host = find("#terminal");
    const { fontFamily, fontSize } = getComputedStyle(host);
    const terminal = (this.#terminal = new Terminal({
      fontFamily,
      fontSize: parseFloat(fontSize),
      lineHeight: 1.15,
      theme: THEME,
      scrollback: 5000,
      convertEol: true,
      screenReaderMode: true,
      allowProposedApi: true,
      // What a file prints must not lead off the page.
      linkHandler: { activate: () => {} },
    }));
    const fit = new FitAddon();
    terminal.loadAddon(fit);
    // The default tables predate emoji, which the line editor counts as two columns.
    terminal.loadAddon(new Unicode11Addon());
    terminal.unicode.activeVersion = "11";
    terminal.open(host);
    fit.fit();
    new ResizeObserver(() => fit.fit()).observe(host);

    terminal.attachCustomKeyEventHandler((event) => !this.#isForBrowser(event));
    acceptInsertedText(terminal);
    terminal.onData((text) => this.#shell?.keyboard?.type(encodeText(text)));
    terminal.onResize(({ cols, rows }) => this.#shell?.keyboard?.resize({ columns: cols, rows }));
    for (const [name, key] of Object.entries(KEYS)) {
      find(`#key-${name}`).addEventListener("click", () => {
        terminal.input(key);
        terminal.focus();
      });
    }
    find("#restart").addEventListener("click", () => this.#startShell());
  }

  connect(machine: Machine): void {
    this.#machine = machine;
    // A full reset, written so that it comes after what the last machine left to be shown.
    this.#terminal.write("\x1bc");
    this.#startShell();
  }

  disconnect(): void {
    this.#machine = this.#shell = undefined;
    this.#ended.hidden = true;
  }

  #startShell(): void {
    const terminal = this.#terminal;
    const machine = this.#machine!;
    terminal.write(BANNER);
    const size = { columns: terminal.cols, rows: terminal.rows };
    const shell = (this.#shell = machine.startShell({ size, write: (bytes) => this.#show(bytes) }));
    this.#ended.hidden = true;
    terminal.textarea?.focus({ preventScroll: true });
    void shell.status.then((status) => {
      if (this.#shell !== shell) return;
      this.#shell = undefined;
      machine.commit();
      terminal.write(`${SOFT_RESET}\n`);
      find("p", this.#ended).textContent = `The shell has exited with status ${status}.`;
      this.#ended.hidden = false;
      find("#restart").focus();
    });
  }

  #show(bytes: Uint8Array): void | Promise<void> {
    for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
      const piece = bytes.subarray(at, at + PIECE_SIZE);
      this.#pending += piece.length;
      this.#terminal.write(piece, () => (this.#pending -= piece.length));
    }
    if (this.#pending <= MOST_PENDING) return;
    return new Promise((resolve) => this.#terminal.write("", resolve));
  }

  /** Shift+Tab leaves the terminal, and Ctrl+C copies while there is a selection. */
  #isForBrowser({ key, shiftKey, ctrlKey, type }: KeyboardEvent): boolean {
    if (key === "Tab" && shiftKey) return true;
    if (!(key === "c" && ctrlKey && this.#terminal.hasSelection())) return false;
    if (type === "keydown") setTimeout(() => this.#terminal.clearSelection());
    return true;
  }
}

/** In screen reader mode, xterm drops text that comes with no key, as dictation and emoji do. */
function acceptInsertedText(terminal: Terminal): void {
  const input = terminal.textarea!;
  let isKeyDown = false;
  for (const name of ["keydown", "keyup", "blur"]) {
    input.addEventListener(name, () => (isKeyDown = name === "keydown"), { capture: true });
  }
  input.addEventListener("beforeinput", ({ inputType, data }) => {
    if (inputType === "insertText" && data && !isKeyDown) terminal.input(data);
  });
}
