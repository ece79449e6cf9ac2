import { command } from "../../command/command.js";
import { callingUser } from "./user-lookup.js";

export const whoami = command({
  name: "whoami",
  summary: "show your user name",
  arity: [0, 0],
  example: { script: "whoami\nsudo whoami", output: "user1\nroot\n" },
  *run({ sys, stdout }) {
    yield* stdout.write(`${(yield* callingUser(sys)).name}\n`);
  },
});
