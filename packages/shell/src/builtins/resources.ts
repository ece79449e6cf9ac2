/* What the shell's process has and uses: `umask` and `times`. */
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quote } from "../command/quote.js";
import { formatDuration } from "../interpreter/timing.js";
import { parseMode, permissionLetters } from "../text/mode.js";
import { printLines, usageError, withOptions } from "./builtin.js";

const PERMISSIONS = 0o777;

export const umask = withOptions({
  name: "umask",
  summary: "set or show the permissions that new files do not get",
  operands: "[MASK]",
  description: "MASK is octal, or symbolic as for chmod, and then says what to allow.",
  options: { symbolic: flag("S", "with no MASK, show what is allowed, in letters") },
  example: { script: "umask 027; umask -S", output: "u=rwx,g=rx,o=\n" },
  *run(shell, { symbolic }, [text, extra]) {
    if (extra !== undefined) throw usageError("too many arguments");
    const mask = yield* shell.sys.umask();
    const allowed = ~mask & PERMISSIONS;
    if (text === undefined) {
      const classes = permissionLetters(allowed).match(/.../g)!;
      const letters = classes.map((set, index) => `${"ugo"[index]}=${set.replaceAll("-", "")}`);
      return yield* printLines(shell, [
        symbolic ? letters.join(",") : mask.toString(8).padStart(4, "0"),
      ]);
    }
    const change = parseMode(text);
    if (!change) throw new CommandError(`${quote(text)} is not a valid mask`);
    yield* shell.sys.umask((/^\d/.test(text) ? change(0) : ~change(allowed)) & PERMISSIONS);
  },
});

export const times = withOptions({
  name: "times",
  isSpecial: true,
  summary: "show the CPU time of the shell, and of the commands that it has run",
  description: "The kernel does not tell system time from user time, so the second column is 0.",
  example: { script: "times" },
  *run(shell) {
    const { cpuTime, childCpuTime } = yield* shell.sys.processInfo();
    const line = (time: number) => `${formatDuration(time)} ${formatDuration(0)}`;
    yield* printLines(shell, [line(cpuTime), line(childCpuTime)]);
  },
});
