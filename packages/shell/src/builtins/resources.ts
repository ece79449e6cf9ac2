/* What the shell's process has and uses: `umask`, `ulimit` and `times`. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quote } from "../command/quote.js";
import { formatDuration } from "../interpreter/timing.js";
import type { Shell } from "../state/shell.js";
import { parseMode, permissionLetters } from "../text/mode.js";
import { parseCount, printLines, usageError, withOptions } from "./builtin.js";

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

const limitOptions = {
  core: flag("c", "the size of a core file"),
  data: flag("d", "memory for data, in KiB"),
  fileSize: flag("f", "the size of a file (the default)"),
  descriptors: flag("n", "open descriptors"),
  stack: flag("s", "the stack"),
  time: flag("t", "CPU time"),
  processes: flag("u", "processes in the system"),
  memory: flag("v", "memory for all processes, in KiB"),
};

type Resource = keyof typeof limitOptions;

export const ulimit = withOptions({
  name: "ulimit",
  summary: "show the system's limits, or lower the one on descriptors",
  operands: "[LIMIT]",
  description: "Only the soft limit of -n can be changed. The others are fixed at boot.",
  options: {
    all: flag("a", "show every limit"),
    hard: flag("H", "the hard limit"),
    soft: flag("S", "the soft limit (the default)"),
    ...limitOptions,
  },
  example: { script: "ulimit -n 64; ulimit -n", output: "64\n" },
  *run(shell, options, [text, extra]) {
    const limits = yield* currentLimits(shell, options.hard);
    const resources = Object.keys(limitOptions) as Resource[];
    const chosen = resources.filter((resource) => options.all || options[resource]);
    const [resource = "fileSize"] = chosen;
    if (text === undefined) {
      const lines = chosen.map((each) => {
        const { help, letters } = limitOptions[each];
        return `${help.replace(" (the default)", "").padEnd(34)} (-${letters}) ${limits[each]}`;
      });
      return yield* printLines(shell, lines.length > 1 ? lines : [String(limits[resource])]);
    }
    if (extra !== undefined || chosen.length > 1) throw usageError("too many arguments");
    const wanted = text === "unlimited" ? text : parseCount(text);
    if (wanted === limits[resource]) return;
    if (resource !== "descriptors" || wanted === "unlimited" || (options.hard && !options.soft)) {
      throw new CommandError(`-${limitOptions[resource].letters}: this limit cannot be changed`);
    }
    yield* shell.sys.setDescriptorLimit(wanted);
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

function* currentLimits({ sys }: Shell, isHard: boolean): Task<Record<Resource, number | string>> {
  const { processes } = sys.limits;
  const memory = Math.floor(sys.limits.memory / 1024);
  const descriptors = isHard ? sys.limits.descriptors : yield* sys.descriptorLimit();
  const [fileSize, stack, time] = ["unlimited", "unlimited", "unlimited"];
  return { core: 0, data: memory, fileSize, descriptors, stack, time, processes, memory };
}
