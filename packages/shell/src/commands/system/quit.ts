import { command } from "../../command/command.js";

export const quit = command({
  name: "quit",
  summary: "shut the system down",
  description:
    "Ends every process of this session and saves the disk. " +
    "Unlike logout, it does not go back to the login prompt.",
  arity: [0, 0],
  example: { script: "echo goodbye\nquit\necho 'never printed'", output: "goodbye\n" },
  run: ({ sys }) => sys.shutdown(),
});
