/* The variables whose values come from the shell's own state. */
import { ShellArray } from "./shell-array.js";
import type { Shell } from "./shell.js";
import type { Computed } from "./variables.js";

export const computedVariables: Readonly<Record<string, Computed>> = {
  _: {
    read: (shell) => shell.lastArgument,
    write: (shell, text) => void (shell.lastArgument = text),
  },
  BASHPID: { read: (shell) => String(shell.sys.pid) },
  BASH_SOURCE: { read: (shell) => shell.file },
  EPOCHSECONDS: { read: (shell) => String(Math.floor(shell.sys.date / 1000)) },
  FUNCNAME: { read: functionNames },
  LINENO: { read: (shell) => String(shell.line) },
  PIPESTATUS: { read: (shell) => ShellArray.of([shell.pipeStatus].flat().map(String)) },
  RANDOM: {
    read: (shell) => String(nextRandom(shell) >>> 17),
    write: (shell, text) => void (shell.randomState = Number(text) | 0),
  },
  SECONDS: {
    read: (shell) => String(Math.floor((shell.sys.date - shell.startTime) / 1000)),
    write: (shell, text) => void (shell.startTime = shell.sys.date - (Number(text) || 0) * 1000),
  },
};

function functionNames(shell: Shell): ShellArray | undefined {
  const names = [];
  for (let frame = shell.frame; frame; frame = frame.caller) names.push(frame.name);
  return names.length > 0 ? ShellArray.of(names) : undefined;
}

/** A counter, scrambled by MurmurHash3's finaliser, so that close seeds give unrelated numbers. */
function nextRandom(shell: Shell): number {
  let bits = (shell.randomState = (shell.randomState + 0x9e3779b9) | 0);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
