import { credentialsOf, type Credentials, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { OwnerNames } from "../../command/owner-names.js";
import { quote } from "../../command/quote.js";
import { userNamed } from "./user-lookup.js";

/** A user or a group. One that is in no file has no name. */
interface Id {
  readonly number: number;
  readonly name: string | undefined;
}

interface Identity {
  readonly user: Id;
  /** The primary group comes first. */
  readonly groups: readonly Id[];
}

export const id = command({
  name: "id",
  summary: "show a user's number and groups",
  operands: "[USER]...",
  description: "With no USER, shows what this process runs as.",
  options: {
    user: flag("u", "show only the user"),
    group: flag("g", "show only the primary group"),
    groups: flag("G", "show only the groups"),
    name: flag("n", "with -u, -g or -G, show names instead of numbers"),
    real: flag("r", "with -u, -g or -G, show the real ID, which here is also the effective one"),
    zero: flag("z", "with -u, -g or -G, end each item with NUL"),
  },
  example: {
    script: "id\nid -u root",
    output: "uid=1000(user1) gid=1000(user1) groups=1000(user1),27(sudo)\n0\n",
  },
  *run(context, options, names) {
    const choices = [options.user, options.group, options.groups].filter(Boolean).length;
    if (choices > 1) throw new CommandError("only one of -u, -g and -G may be given");
    if (choices === 0 && (options.name || options.real || options.zero)) {
      throw new CommandError("-n, -r and -z need one of -u, -g and -G");
    }
    for (const name of names.length > 0 ? names : [undefined]) {
      const identity = yield* lookUpIdentity(context, name);
      if (!identity) continue;
      const { user, groups } = identity;
      const chosen = options.user ? [user] : options.group ? groups.slice(0, 1) : groups;
      const items = chosen.map(({ name, number }) => (options.name && name) || number);
      const text = choices === 0 ? describe(identity) : items.join(options.zero ? "\0" : " ");
      yield* context.stdout.write(text + (options.zero ? "\0" : "\n"));
    }
  },
});

/** The identity of the user called `name`, or of this process. An unknown name is reported. */
export function* lookUpIdentity(
  context: CommandContext,
  name?: string,
): Task<Identity | undefined> {
  const { sys } = context;
  let credentials: Credentials = yield* sys.credentials();
  if (name !== undefined) {
    const user = yield* userNamed(sys, name);
    if (!user) return void (yield* context.fail(`${quote(name)}: no such user`));
    credentials = yield* credentialsOf(sys, user);
  }
  const { uid, gid, groups } = credentials;
  const names = yield* OwnerNames.load(sys);
  return {
    user: { number: uid, name: names.user(uid) },
    groups: [...new Set([gid, ...groups])].map((number) => ({ number, name: names.group(number) })),
  };
}

function describe({ user, groups }: Identity): string {
  const both = ({ number, name }: Id) => (name ? `${number}(${name})` : number);
  return `uid=${both(user)} gid=${both(groups[0]!)} groups=${groups.map(both).join(",")}`;
}
