import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";

export const nproc = command({
  name: "nproc",
  summary: "show how many CPUs there are",
  description: "PennOS runs one process at a time, however many CPUs its host has.",
  options: { all: flag("", "count every CPU, as by default") },
  arity: [0, 0],
  example: { script: "nproc", output: "1\n" },
  run: ({ stdout }) => stdout.write("1\n"),
});
