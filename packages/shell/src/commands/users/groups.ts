import { command } from "../../command/command.js";
import { lookUpIdentity } from "./id.js";

export const groups = command({
  name: "groups",
  summary: "show the groups that a user is in",
  operands: "[USER]...",
  description: "With no USER, shows the groups of this process.",
  example: { script: "groups\ngroups root", output: "user1 sudo\nroot : root\n" },
  *run(context, _, users) {
    for (const user of users.length > 0 ? users : [undefined]) {
      const identity = yield* lookUpIdentity(context, user);
      if (!identity) continue;
      const list = identity.groups.map(({ name, number }) => name ?? number).join(" ");
      yield* context.stdout.write(user === undefined ? `${list}\n` : `${user} : ${list}\n`);
    }
  },
});
