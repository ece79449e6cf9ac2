import { forEachPath, type Command } from "./command.js";
import { UsageError } from "./words.js";

const CLASSES: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const BITS: Record<string, number> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };
/** A change that names no class grants as under this umask, so `+w` is for the owner alone. */
const UMASK = 0o022;

export const chmod: Command = {
  name: "chmod",
  usage: [["MODE FILE...", "change permissions: +x, -w, =rw, go-r or 644"]],
  dashedOperand: true,
  operands: [2, Infinity],
  async run({ image, stdio }, { operands: [mode, ...paths] }) {
    const changes = mode!.split(",").map(parseChange);
    await forEachPath(stdio, paths, (path) => {
      const entry = image.find(path);
      image.volume.update(entry, {
        mode: changes.reduce((bits, change) => change(bits), entry.mode),
      });
    });
  },
};

function parseChange(text: string): (mode: number) => number {
  if (/^0?[0-7]{3,4}$/.test(text)) return () => parseInt(text, 8);
  const [, classes = "", operator, letters = ""] = /^([ugoa]*)([-+=])([rwxst]*)$/.exec(text) ?? [];
  if (!operator) throw new UsageError(`'${text}' is not a mode, such as +x, -w or 644`);
  const affected = union(classes || "a", CLASSES);
  const named = union(letters, BITS) & affected;
  const granted = classes ? named : named & ~UMASK;
  if (operator === "-") return (mode) => mode & ~named;
  return (mode) => (operator === "=" ? mode & ~affected : mode) | granted;
}

function union(letters: string, table: Record<string, number>): number {
  return [...letters].reduce((bits, letter) => bits | table[letter]!, 0);
}
