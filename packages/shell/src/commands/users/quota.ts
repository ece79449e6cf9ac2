import type { Quota, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, orQuit, UsageError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { editSystemFiles, without } from "./system-files.js";
import { callingUser, requireRoot, requireUser } from "./user-lookup.js";

const SIZE = /^(\d+(?:\.\d+)?)(?:([KMG])(?:iB|B)?|B)?$/i;

export const quota = command({
  name: "quota",
  summary: "show or set how much of the disk a user may hold",
  operands: "[USER [SIZE]]",
  description: `Shows the bytes that USER holds, by default you, and the limit. Only root may ask \
about another user, or set a limit with 'quota -s USER SIZE'. SIZE is in bytes, or ends in K, M or \
G; 0 or none lifts the limit.

Every block of a user's files, directories and links counts, even of a removed file that is still \
open. The kernel refuses what would pass the limit with "Disk quota exceeded". Limits are kept in \
/etc/quota.`,
  options: { set: flag("s", "set USER's limit to SIZE") },
  arity: [0, 2],
  example: {
    script: "sudo quota -s user1 64K\nseq 100000 > big 2>/dev/null\nquota",
    output: "USER           USED      LIMIT\nuser1         65536      65536\n",
  },
  *run(context, { set }, [name, size]) {
    const { sys, stdout } = context;
    if (set && size === undefined) throw new UsageError("-s needs a user and a size");
    if (!set && size !== undefined) throw new UsageError("a limit is set with -s");
    if (size !== undefined) return yield* setLimit(context, name!, parseLimit(size));
    const user = name === undefined ? yield* callingUser(sys) : yield* requireUser(sys, name);
    yield* stdout.write(describe(user.name, yield* orQuit(user.name, sys.quota(user.uid))));
  },
});

function describe(name: string, { used, limit }: Quota): string {
  const line = (user: string, ...cells: (string | number)[]) =>
    [user.padEnd(Math.max(8, name.length)), ...cells.map((cell) => `${cell}`.padStart(10))].join(
      " ",
    );
  return `${line("USER", "USED", "LIMIT")}\n${line(name, used, limit ?? "none")}\n`;
}

/** In bytes, and 0 for no limit. */
function parseLimit(text: string): number {
  if (text === "none") return 0;
  const [, number, unit = ""] = SIZE.exec(text) ?? [];
  const bytes = Math.ceil(Number(number) * 1024 ** ["", "K", "M", "G"].indexOf(unit.toUpperCase()));
  if (!Number.isSafeInteger(bytes)) throw new UsageError(`invalid size ${quote(text)}`);
  return bytes;
}

function* setLimit({ sys }: CommandContext, name: string, limit: number): Task {
  yield* requireRoot(sys, "set a limit");
  const { uid } = yield* requireUser(sys, name);
  if (uid === 0) throw new CommandError("root cannot be given a limit");
  const added = limit > 0 ? [[`${uid}`, `${limit}`]] : [];
  yield* editSystemFiles(sys, (files) =>
    files.change("quota", (rows) => [...without(rows, `${uid}`), ...added]),
  );
}
