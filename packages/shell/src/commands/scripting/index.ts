import { runBuiltin, type Builtin } from "../../builtins/builtin.js";
import { builtins } from "../../builtins/index.js";
import type { Command } from "../../command/command.js";
import { settle } from "../../interpreter/eventually.js";
import { Shell } from "../../state/shell.js";
import { Source } from "../../syntax/source.js";
import { bash, sh } from "./sh.js";

/** The built-ins that are programs too, so that `env`, `xargs` and `find` can run them. */
const UTILITIES = ["echo", "printf", "test", "[", "true", "false", "pwd", "kill"];

/** The program runs the built-in in an empty shell, which has no name to put in messages. */
function asProgram(builtin: Builtin): Command {
  return {
    name: builtin.name,
    documentation: builtin,
    main({ sys, argv, env }) {
      const shell = new Shell(sys, builtins, env);
      const nowhere = new Source({}).mark();
      const span = { start: nowhere, end: nowhere };
      shell.name = "";
      return settle(runBuiltin(shell, builtin, { argv: [...argv], span, isLast: true }));
    },
  };
}

export const scriptingCommands: readonly Command[] = [
  sh,
  bash,
  ...UTILITIES.map((name) => asProgram(builtins.get(name)!)),
];
