/* The interactive loop: prompt, read a command, run it. */
import { decodeText, type Task } from "@pennos/kernel";
import { printError } from "../interpreter/report.js";
import { createParser, runLine } from "../interpreter/source.js";
import { runGuarded } from "../interpreter/top-level.js";
import { expandPrompt } from "../interpreter/trace.js";
import { NEWLINE } from "../io/chunks.js";
import { mayLeave, reportJobs } from "../jobs/control.js";
import { Interrupt } from "../state/errors.js";
import type { Shell } from "../state/shell.js";

/** Returns when the shell should end, with the status in `shell.status`. */
export function* interact(shell: Shell): Task {
  const read = (isContinuation: boolean) => readLine(shell, isContinuation);
  const parser = createParser(shell, { read, allowsCrlf: true });
  let isEnded = false;
  function* runNext(): Task {
    isEnded = (yield* runLine(shell, parser)) === "end" && (yield* mayLeave(shell));
  }
  while (!isEnded) {
    yield* reportJobs(shell);
    yield* shell.sys.sync();
    if ((yield* runGuarded(shell, runNext())) === "exited") return;
    parser.source.discard();
  }
}

function* readLine(shell: Shell, isContinuation: boolean): Task<string | null> {
  const prompt = shell.variables.get(isContinuation ? "PS2" : "PS1") ?? "$ ";
  yield* printError(shell, yield* expandPrompt(shell, prompt));
  const line = yield* shell.traps.interruptibly(shell.sys.read(0, undefined, NEWLINE));
  if (line === undefined) throw new Interrupt();
  return line && decodeText(line);
}
