import { readAll, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { decodeIn, localeOf, recode } from "../../../text/locale.js";

/** What the shell prints when it runs `script`, for the `e` command and flag. */
export function* shellOutput({ sys, env, stdout }: CommandContext, script: string): Task<string> {
  const argv = ["sh", "-c", recode("C.UTF-8", script)];
  yield* stdout.flush();
  const [readEnd, writeEnd] = yield* sys.pipe({ closeOnExec: true });
  const pid = yield* sys.spawn("/bin/sh", argv, { descriptors: [[1, writeEnd]] });
  yield* sys.close(writeEnd);
  const bytes = yield* readAll(sys, readEnd);
  yield* sys.close(readEnd);
  yield* sys.wait({ pid });
  return decodeIn(localeOf(env), bytes);
}
