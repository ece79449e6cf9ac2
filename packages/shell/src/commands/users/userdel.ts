import { readUsers, statusOf, type Task, type User } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError, unlessError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { runProgram } from "../../command/run-program.js";
import { editSystemFiles, readRows, without, type PendingFiles } from "./system-files.js";
import { requireRoot, requireSystemDisk, requireUser } from "./user-lookup.js";

/** The exit statuses that Linux's userdel has. */
const Status = { noSuchUser: 6, inUse: 8, homeKept: 12 };

export const userdel = command({
  name: "userdel",
  summary: "remove a user",
  operands: "NAME",
  description:
    "Only root may, and only while the user has no process. The account's password, group " +
    "and quota go with it. Files that are kept still belong to its uid, which a later user may get.",
  options: { remove: flag("r", "remove the user's home too") },
  arity: [1, 1],
  example: { script: "sudo useradd ada\nsudo userdel -r ada\nls /home", output: "user1\n" },
  *run(context, { remove }, [name]) {
    const { sys } = context;
    yield* requireRoot(sys, "remove a user");
    yield* requireSystemDisk(sys);
    const user = yield* requireUser(sys, name!, Status.noSuchUser);
    if (user.uid === 0) throw new CommandError("root cannot be removed");
    const busy = (yield* sys.processes()).find(
      ({ uid, state }) => uid === user.uid && state !== "zombie",
    );
    if (busy) {
      throw new CommandError(`user ${user.name} is in use by process ${busy.pid}`, Status.inUse);
    }
    yield* editSystemFiles(sys, (files) => forget(files, user));
    if (remove) return yield* removeHome(context, user);
  },
});

/** The groups go first, so that a removal that is cut short never leaves more rights behind. */
function* forget(files: PendingFiles, { name, uid, gid }: User): Task {
  const { sys } = files;
  const isShared = (yield* readUsers(sys)).some((user) => user.gid === gid && user.name !== name);
  yield* files.change("group", (rows) =>
    rows
      .map((row) => row.map((field, index) => (index === 3 ? withoutMember(field, name) : field)))
      .filter(([group, , id, members]) => group !== name || id !== `${gid}` || members || isShared),
  );
  yield* files.change("shadow", (rows) => without(rows, name));
  if ((yield* readRows(sys, "quota")).length > 0) {
    yield* files.change("quota", (rows) => without(rows, `${uid}`));
  }
  yield* files.change("passwd", (rows) => without(rows, name));
}

function withoutMember(list: string, name: string): string {
  return list
    .split(",")
    .filter((member) => member !== name)
    .join(",");
}

function* removeHome(context: CommandContext, { name, uid, home }: User): Task<number> {
  const stat = yield* unlessError(context.sys.lstat(home), "ENOENT");
  if (!stat) return 0;
  if (stat.uid !== uid) {
    throw new CommandError(`${quote(home)} is not ${name}'s, so it is kept`, Status.homeKept);
  }
  const result = yield* runProgram(context, ["/bin/rm", "-rf", "--", home]);
  return statusOf(result) === 0 ? 0 : Status.homeKept;
}
