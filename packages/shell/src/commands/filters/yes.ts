import { encodeText } from "@pennos/kernel";
import { command } from "../../command/command.js";

const BLOCK_SIZE = 32768;

export const yes = command({
  name: "yes",
  summary: "print a line over and over",
  operands: "[WORD]...",
  description: "The line is the WORDs, or y. It ends when it is killed or nobody reads it.",
  example: { script: "yes again | head -n 2", output: "again\nagain\n" },
  *run({ stdout }, _options, words) {
    const line = `${words.length > 0 ? words.join(" ") : "y"}\n`;
    const block = encodeText(line.repeat(Math.ceil(BLOCK_SIZE / line.length)));
    for (;;) yield* stdout.write(block);
  },
});
