import { expandEscapes } from "../text/escapes.js";
import { print, type Builtin } from "./builtin.js";

export const echo: Builtin = {
  name: "echo",
  summary: "print the arguments, with spaces between them",
  operands: "[-neE] [TEXT]...",
  description:
    "-n leaves off the final newline. -e expands backslash escapes, and -E, the default, does " +
    "not: \\n, \\t, \\\\ and their like, \\0NNN in octal, \\xHH, \\uHHHH, and \\c to stop printing.",
  example: { script: "echo hello,   world", output: "hello, world\n" },
  run(shell, args) {
    let first = 0;
    while (args[first]?.startsWith("-") && /^-[neE]+$/.test(args[first]!)) first++;
    if (first === 0) return print(shell, `${args.join(" ")}\n`);

    const letters = args.slice(0, first).join("");
    const line = args.slice(first).join(" ") + (letters.includes("n") ? "" : "\n");
    const hasEscapes = letters.lastIndexOf("e") > letters.lastIndexOf("E");
    return print(shell, hasEscapes ? expandEscapes(line, "echo").text : line);
  },
};
