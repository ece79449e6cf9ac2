/* The interactive loop: prompt, read a command, run it. */
import type { Task } from "@pennos/kernel";
import { isSystemError, unlessError } from "../command/errors.js";
import { finishRow } from "../editor/line-editor.js";
import { compile } from "../interpreter/compile.js";
import { runPendingTraps } from "../interpreter/conclude.js";
import { settle } from "../interpreter/eventually.js";
import { printError, warn } from "../interpreter/report.js";
import { createParser } from "../interpreter/source.js";
import { runGuarded } from "../interpreter/top-level.js";
import { mayLeave, reportJobs } from "../jobs/control.js";
import { ShellExit } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { parseLine } from "../syntax/lists.js";
import type { Parser } from "../syntax/parser.js";
import { Dialogue } from "./dialogue.js";
import { DEFAULT_PS1 } from "./prompt.js";
import { suggest } from "./suggestion.js";

/** Even `ignoreeof` gives up, as an input that has gone ends for ever. */
const MOST_IGNORED_ENDS = 10;

/** Comes before the profile is read, which may build on the usual prompts. */
export function* becomeInteractive(shell: Shell): Task {
  const { traps, variables } = shell;
  yield* traps.setOwn(["SIGINT"], "catch");
  yield* traps.setOwn(["SIGQUIT", "SIGTERM"], "ignore");
  variables.set("PS1", variables.get("PS1") ?? DEFAULT_PS1);
  variables.set("PS2", variables.get("PS2") ?? "> ");
  shell.suggest = suggest;
}

/** Returns when the shell should end, with the status in `shell.status`. */
export function* interact(shell: Shell): Task {
  const dialogue = yield* Dialogue.open(shell);
  function* read(isContinuation: boolean): Task<string | null> {
    yield* dialogue.saveHistory();
    yield* tidyUp(shell);
    return yield* dialogue.read(isContinuation);
  }
  const parser = createParser(shell, { read, allowsCrlf: true });
  for (;;) {
    const outcome = yield* runGuarded(shell, runCommand(shell, parser, dialogue));
    if (outcome === "exited") return yield* dialogue.saveHistory(true);
    // The later commands of a paste may count on the one that went wrong.
    if (outcome !== "finished" || dialogue.ends > 0) parser.source.discard();
  }
}

function* runCommand(shell: Shell, parser: Parser, dialogue: Dialogue): Task {
  let command;
  try {
    command = yield* parseLine(parser);
  } finally {
    const isDefinition = typeof command === "object" && command?.kind === "function";
    yield* dialogue.endCommand(!(isDefinition && shell.options.nolog));
  }
  if (command === null) yield* logOut(shell, dialogue);
  else if (command !== "blank") yield* settle(compile(command, false)(shell));
}

function* logOut(shell: Shell, { ends }: Dialogue): Task {
  if (shell.options.ignoreeof && ends <= MOST_IGNORED_ENDS) {
    yield* printError(shell, "Use 'logout' to leave the shell.\n");
  } else if (yield* mayLeave(shell)) {
    throw new ShellExit(shell.status);
  }
}

/** Whatever came before a prompt has been reported, and is on the disk. */
function* tidyUp(shell: Shell): Task {
  yield* runPendingTraps(shell);
  yield* unlessError(finishRow(shell.sys));
  yield* reportJobs(shell);
  try {
    yield* shell.sys.sync();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    yield* warn(shell, `the latest changes are not saved on the disk: ${error.message}`);
  }
}
