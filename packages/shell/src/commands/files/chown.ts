import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { value } from "../../command/options.js";
import { OwnerNames } from "../../command/owner-names.js";
import { quoteInProse } from "../../command/quote.js";
import { changeOwners, ownerOptions, type Owners } from "./parts/change-owners.js";

export const chown = command({
  name: "chown",
  summary: "change the owner and group of files",
  operands: "[USER][:[GROUP]] FILE...",
  description:
    "USER and GROUP are names or numbers. A colon with no GROUP means the user's own. Only root " +
    "may give a file to another user; an owner may give it to any group that they are in.",
  options: {
    ...ownerOptions,
    from: value("", "USER:GROUP", "change only files with these owners"),
  },
  example: { script: "touch notes\nchown :sudo notes\nstat -c %G notes", output: "sudo\n" },
  *run(context, options, operands, given) {
    const names = yield* OwnerNames.load(context.sys);
    const parse = (text: string) => parseOwners(names, text);
    yield* changeOwners(context, operands, {
      options,
      given,
      names,
      parse,
      copy: ({ uid, gid }) => ({ uid, gid }),
      from: parse(options.from ?? ""),
    });
  },
});

function parseOwners(names: OwnerNames, text: string): Owners {
  const [, user = "", group] = /^([^:]*)(?::(.*))?$/s.exec(text)!;
  const invalid = (what: string) => new CommandError(`invalid ${what}: ${quoteInProse(text)}`);
  const uid = names.uidOf(user);
  if (user && uid === undefined) throw invalid("user");
  if (group === undefined || text === ":") return { uid };
  const gid = group ? names.gidOf(group) : names.users.find(({ name }) => name === user)?.gid;
  if (gid === undefined) throw invalid(group ? "group" : "spec");
  return { uid, gid };
}
