import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { OwnerNames } from "../../command/owner-names.js";
import { quoteInProse } from "../../command/quote.js";
import { changeOwners, ownerOptions } from "./parts/change-owners.js";

export const chgrp = command({
  name: "chgrp",
  summary: "change the group of files",
  operands: "GROUP FILE...",
  description:
    "GROUP is a name or a number. Unless you are root, you must own the file and be in GROUP.",
  options: ownerOptions,
  example: { script: "touch notes\nchgrp sudo notes\nstat -c %G notes", output: "sudo\n" },
  *run(context, options, operands, given) {
    const names = yield* OwnerNames.load(context.sys);
    function parse(text: string) {
      const gid = names.gidOf(text);
      if (text && gid === undefined) throw new CommandError(`invalid group: ${quoteInProse(text)}`);
      return { gid };
    }
    yield* changeOwners(context, operands, {
      options,
      given,
      names,
      parse,
      copy: ({ gid }) => ({ gid }),
    });
  },
});
