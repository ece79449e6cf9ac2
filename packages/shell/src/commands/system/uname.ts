import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";
import { readHostName } from "./hostname.js";

export const uname = command({
  name: "uname",
  summary: "show what system this is",
  options: {
    all: flag("a", "show everything below that is known"),
    kernelName: flag("s", "show the kernel's name, as by default"),
    nodename: flag("n", "show the host name"),
    kernelRelease: flag("r", "show the kernel's release"),
    kernelVersion: flag("v", "show the kernel's version"),
    machine: flag("m", "show the kind of machine"),
    processor: flag("p", "show the kind of processor"),
    hardwarePlatform: flag("i", "show the hardware platform"),
    operatingSystem: flag("o", "show the operating system"),
  },
  arity: [0, 0],
  example: { script: "uname -sn", output: "PennOS pennos\n" },
  *run({ sys, stdout }, options) {
    const facts = [
      [options.kernelName, "PennOS"],
      [options.nodename, yield* readHostName(sys)],
      [options.kernelRelease, "1"],
      [options.kernelVersion, "#1"],
      [options.machine, "js"],
      [options.processor, undefined],
      [options.hardwarePlatform, undefined],
      [options.operatingSystem, "PennOS"],
    ] as const;
    const shown = facts.filter(([isAsked, fact]) => (options.all ? fact : isAsked));
    yield* stdout.write(`${shown.map(([, fact]) => fact ?? "unknown").join(" ") || "PennOS"}\n`);
  },
});
