import type { GivenOption } from "../../command/arguments.js";
import { choose, lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import { UsageError } from "../../command/errors.js";
import { flag, optionalValue } from "../../command/options.js";
import { confirm } from "./parts/confirm.js";
import { Remover } from "./parts/remover.js";

/** `-I` asks when there are more operands than this. */
const FEW = 3;

type Caution = "force" | "never" | "usual" | "once" | "always";

export const rm = command({
  name: "rm",
  summary: "remove files and directories",
  operands: "FILE...",
  description:
    "A symbolic link is removed itself, and never followed. When standard input is a terminal, " +
    "rm asks before it removes a file that you may not write.",
  options: {
    force: flag("f", "never ask, and pass over files that do not exist"),
    ask: flag("i", "ask about every file"),
    askOnce: flag("I", "ask once, if removing recursively or more than three files"),
    interactive: optionalValue("", "WHEN", "ask never, once or always"),
    recursive: flag("rR", "remove directories and all that is in them"),
    dir: flag("d", "remove empty directories"),
    oneFileSystem: flag("", "leave alone directories on other mounts"),
    preserveRoot: flag("", "refuse to remove / (the default)"),
    noPreserveRoot: flag("", "treat / like any directory"),
    verbose: flag("v", "name each file that is removed"),
  },
  example: {
    script: "mkdir old\ntouch old/a\nrm -rv old",
    output: "removed 'old/a'\nremoved directory 'old'\n",
  },
  *run(context, { recursive, dir, oneFileSystem, verbose }, paths, given) {
    const caution = given.reduce(cautionAfter, "usual");
    if (paths.length === 0 && caution !== "force") throw new UsageError("missing operand");
    if (caution === "once" && (recursive || paths.length > FEW)) {
      const count = `${paths.length} argument${paths.length === 1 ? "" : "s"}`;
      if (!(yield* confirm(context, `rm: remove ${count}${recursive ? " recursively" : ""}? `))) {
        return;
      }
    }
    const isWatched = (caution === "usual" || caution === "once") && (yield* context.sys.isatty(0));
    const remover = new Remover(context, {
      directories: recursive ? "all" : dir ? "empty" : "none",
      asksAbout: caution === "always" ? "all" : isWatched ? "protected" : undefined,
      ignoresMissing: caution === "force",
      mayRemoveRoot: lastChoice(given, { preserveRoot: false, noPreserveRoot: true }),
      oneFileSystem,
      verbose,
    });
    for (const path of paths) yield* remover.remove(path);
  },
});

function cautionAfter(before: Caution, { key, value }: GivenOption): Caution {
  if (key === "force") return "force";
  if (key === "ask") return "always";
  if (key === "askOnce") return "once";
  if (key !== "interactive") return before;
  return choose("--interactive", value || "always", ["never", "once", "always"]);
}
