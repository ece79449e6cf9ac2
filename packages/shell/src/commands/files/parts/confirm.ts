import { decodeText, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { NEWLINE } from "../../../io/chunks.js";

/** Asks on standard error, and takes one line of `fd`, and no more, as the answer. */
export function* confirm(context: CommandContext, prompt: string, fd = 0): Task<boolean> {
  yield* context.printError(prompt);
  const start = yield* context.sys.read(fd, undefined, NEWLINE);
  for (let part = start; part && part.at(-1) !== NEWLINE;) {
    part = yield* context.sys.read(fd, undefined, NEWLINE);
  }
  return start !== null && /^y/i.test(decodeText(start));
}
