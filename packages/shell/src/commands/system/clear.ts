import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";

const CURSOR_HOME = "\x1b[H";
const ERASE_SCREEN = "\x1b[2J";
const ERASE_SCROLLBACK = "\x1b[3J";

export const clear = command({
  name: "clear",
  summary: "clear the terminal",
  options: { keepScrollback: flag("x", "keep the lines that have scrolled off the screen") },
  arity: [0, 0],
  example: { script: "clear -x | tr '\\033' E; echo", output: "E[HE[2J\n" },
  run: ({ stdout }, { keepScrollback }) =>
    stdout.write(CURSOR_HOME + ERASE_SCREEN + (keepScrollback ? "" : ERASE_SCROLLBACK)),
});
