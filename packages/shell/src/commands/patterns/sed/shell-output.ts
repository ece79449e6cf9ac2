import { decodeText, readAll, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";

/** What the shell prints when it runs `script`, for the `e` command and flag. */
export function* shellOutput({ sys, stdout }: CommandContext, script: string): Task<string> {
  yield* stdout.flush();
  const [readEnd, writeEnd] = yield* sys.pipe({ closeOnExec: true });
  const pid = yield* sys.spawn("/bin/sh", ["sh", "-c", script], { descriptors: [[1, writeEnd]] });
  yield* sys.close(writeEnd);
  const bytes = yield* readAll(sys, readEnd);
  yield* sys.close(readEnd);
  yield* sys.wait({ pid });
  return decodeText(bytes);
}
