import { command, type Command } from "../../../command/command.js";
import { apart, Layout, printLines, type Definition } from "./layout.js";
import { showPages, type Manual } from "./man.js";

const WELCOME =
  "PennOS is a small Unix. Its shell has pipes, redirections, variables, loops and jobs.";

const TOUR: Readonly<Record<string, readonly Definition[]>> = {
  "Look around": [
    ["ls -l /", "list a directory; cd goes there"],
    ["echo hello > note", "write a file; cat reads it"],
    ["df -h", "see how full the disk is"],
  ],
  "Watch processes": [
    ["nice 1 busy &", "start a job in the background, at low priority"],
    ["ps", "list processes, with their priorities and states"],
    ["kill %1", "end that job; Ctrl-C ends the one in front, Ctrl-Z stops it"],
  ],
  "Learn more": [
    ["man", "list every command and system call"],
    ["man ls", "read about one, with an example"],
    ["man p_spawn", "begin to write programs of your own"],
  ],
  Leave: [["logout", "or Ctrl-D; quit shuts the system down"]],
};

export function helpCommand(manual: Manual): Command {
  return command({
    name: "help",
    summary: "show where to begin",
    operands: "[NAME]...",
    description: "With a NAME, it is the same as man.",
    example: { script: "help | grep -c p_spawn", output: "1\n" },
    *run(context, _, names) {
      if (names.length > 0) return yield* showPages(context, manual, names);
      const layout = yield* Layout.of(context);
      const parts = Object.entries(TOUR).map(([heading, steps]) =>
        layout.part(heading, layout.definitions(steps)),
      );
      yield* printLines(context, apart([layout.words(WELCOME, 0), ...parts]));
    },
  });
}
