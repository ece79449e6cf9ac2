/* `ulimit`. The kernel lets a process set two limits, and the rest are the system's. */
import type { Resource, Sys, Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { parseCount, printLines, usageError, withOptions } from "./builtin.js";

const limitOptions = {
  core: flag("c", "the size of a core file"),
  data: flag("d", "memory for data, in KiB"),
  fileSize: flag("f", "a file's size, in 512-byte blocks"),
  descriptors: flag("n", "open descriptors"),
  stack: flag("s", "the stack"),
  time: flag("t", "CPU time"),
  processes: flag("u", "processes in the system"),
  memory: flag("v", "memory for all processes, in KiB"),
};

type Name = keyof typeof limitOptions;

const UNITS: Readonly<Record<Resource, number>> = { descriptors: 1, fileSize: 512 };

export const ulimit = withOptions({
  name: "ulimit",
  summary: "show or set the limits of the shell and its commands",
  operands: "[LIMIT | unlimited]",
  description:
    "With no option, it is -f. Only -f and -n can be changed; the others are fixed at boot. The " +
    "soft limit is the one in force, and may be raised as far as the hard one. Without -H or -S, " +
    "the soft limit is shown and both are set.",
  options: {
    all: flag("a", "show every limit"),
    hard: flag("H", "the hard limit"),
    soft: flag("S", "the soft limit"),
    ...limitOptions,
  },
  example: { script: "ulimit -n 64; ulimit -n", output: "64\n" },
  *run(shell, options, [text, extra]) {
    const { sys } = shell;
    const all = Object.keys(limitOptions) as Name[];
    const given = all.filter((name) => options.all || options[name]);
    const [name = "fileSize", ...others] = given;
    if (text === undefined) {
      const lines = [];
      for (const each of [name, ...others]) {
        const { help, letters } = limitOptions[each];
        const label = others.length > 0 ? `${help.padEnd(34)} (-${letters}) ` : "";
        const limit = yield* limitOf(sys, each, options.hard ? "hard" : "soft");
        lines.push(label + (limit === Infinity ? "unlimited" : limit));
      }
      return yield* printLines(shell, lines);
    }
    if (extra !== undefined || others.length > 0) throw usageError("too many arguments");
    const wanted = text === "unlimited" ? Infinity : parseCount(text);
    if (isResource(name)) {
      const old = yield* sys.resourceLimit(name);
      const soft = options.hard && !options.soft ? old.soft : wanted * UNITS[name];
      const hard = options.soft && !options.hard ? old.hard : wanted * UNITS[name];
      yield* sys.setResourceLimit(name, { soft, hard });
    } else if (wanted !== (yield* limitOf(sys, name, "soft"))) {
      throw new CommandError(`-${limitOptions[name].letters}: this limit cannot be changed`);
    }
  },
});

function isResource(name: Name): name is Resource {
  return name in UNITS;
}

function* limitOf(sys: Sys, name: Name, kind: "soft" | "hard"): Task<number> {
  if (isResource(name)) return Math.floor((yield* sys.resourceLimit(name))[kind] / UNITS[name]);
  const { processes } = sys.limits;
  const memory = Math.floor(sys.limits.memory / 1024);
  return { core: 0, data: memory, stack: Infinity, time: Infinity, processes, memory }[name];
}
