import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../command/context.js";
import { orQuit } from "../../command/errors.js";

/** What a string costs beside its characters. */
const STRING_OVERHEAD = 32;

/** The lines of a file that an option names. They count against the memory limit from then on. */
export function readList(context: CommandContext, path: string): Task<string[]> {
  return orQuit(path, readLines(context, path));
}

function* readLines(context: CommandContext, path: string): Task<string[]> {
  const input = yield* context.open(path);
  const list: string[] = [];
  for (let lines; (lines = yield* input.readLines());) {
    context.sys.reserve(lines.reduce((sum, line) => sum + line.length + STRING_OVERHEAD, 0));
    for (const line of lines) list.push(line);
  }
  if (input !== context.stdin) yield* input.close();
  return list;
}
