/* The built-ins that steer a script: `:`, `break`, `continue`, `return`, `exit` and `logout`. */
import type { Task } from "@pennos/kernel";
import { quote } from "../command/quote.js";
import { warn } from "../interpreter/report.js";
import { mayLeave } from "../jobs/control.js";
import { ShellExit } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { onlyOperand, parseCount, USAGE, usageError, type Builtin } from "./builtin.js";

export const colon: Builtin = {
  name: ":",
  isSpecial: true,
  summary: "do nothing, after expanding the arguments",
  operands: "[ARGUMENT]...",
  example: { script: ': "${size:=10}"\necho "$size"', output: "10\n" },
  run: () => 0,
};

export const breakLoop: Builtin = {
  name: "break",
  isSpecial: true,
  summary: "leave the innermost loop, or N loops",
  operands: "[N]",
  example: { script: 'for n in 1 2 3; do echo "$n"; break; done', output: "1\n" },
  run: (shell, args) => jump(shell, "break", args),
};

export const continueLoop: Builtin = {
  name: "continue",
  isSpecial: true,
  summary: "start the next turn of the innermost loop, or of the Nth one out",
  operands: "[N]",
  example: { script: 'for n in 1 2; do [ $n = 1 ] && continue; echo "$n"; done', output: "2\n" },
  run: (shell, args) => jump(shell, "continue", args),
};

export const returnFromCall: Builtin = {
  name: "return",
  isSpecial: true,
  summary: "leave a function, or a file run by '.'",
  operands: "[STATUS]",
  description: "Without STATUS, the status is that of the last command.",
  example: { script: "three() { return 3; }\nthree; echo $?", output: "3\n" },
  run(shell, args) {
    const { before } = shell.traps;
    const endsTrap = before && before.frame === shell.frame;
    const status = statusFrom(args) ?? (endsTrap ? before.status : shell.status);
    if (!shell.mayReturn) return refuseReturn(shell);
    shell.jump = { kind: "return" };
    return status;
  },
};

export const exit: Builtin = {
  name: "exit",
  isSpecial: true,
  summary: "end the shell",
  operands: "[STATUS]",
  description:
    "Without STATUS, the status is that of the last command. An interactive shell that has " +
    "stopped jobs warns instead, and ends if the next command is exit again.",
  example: { script: "(exit 3); echo $?", output: "3\n" },
  run: leave,
};

export const logout: Builtin = {
  name: "logout",
  summary: "end the session",
  operands: "[STATUS]",
  description:
    "Ends the shell, as exit does. When that is the session's top shell, the system goes back " +
    "to the login prompt if it was started with one, and otherwise shuts down. With stopped " +
    "jobs it warns instead, and ends if the next command is logout again.",
  example: { script: "echo goodbye; logout; echo unseen", output: "goodbye\n" },
  run: leave,
};

function jump(shell: Shell, kind: "break" | "continue", args: string[]): void {
  const text = onlyOperand(args);
  const loops = text === undefined ? 1 : parseCount(text);
  if (loops === 0) throw usageError("the count of loops must be at least 1");
  if (shell.loopDepth > 0) shell.jump = { kind, loops: Math.min(loops, shell.loopDepth) };
}

function* refuseReturn(shell: Shell): Task<number> {
  yield* warn(shell, "return: not in a function or a sourced file");
  return USAGE;
}

function* leave(shell: Shell, args: string[]): Task<number> {
  // In a trap's action, "the last command" is the one before the trap.
  const status = statusFrom(args) ?? shell.traps.before?.status ?? shell.status;
  if (yield* mayLeave(shell)) throw new ShellExit(status);
  return 1;
}

function statusFrom(args: string[]): number | undefined {
  const text = onlyOperand(args);
  if (text === undefined) return undefined;
  if (!/^\s*[-+]?\d{1,19}\s*$/.test(text)) throw usageError(`${quote(text)} is not a valid number`);
  return text.length < 9 ? Number(text) & 0xff : Number(BigInt(text) & 0xffn);
}
