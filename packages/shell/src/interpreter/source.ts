/* Runs text: parses one line of commands, runs it, and only then parses the next. */
import { readFile, type Task } from "@pennos/kernel";
import { orQuit } from "../command/errors.js";
import { quoteIfNeeded } from "../command/quote.js";
import type { Shell } from "../state/shell.js";
import { parseLine } from "../syntax/lists.js";
import { Parser } from "../syntax/parser.js";
import { decodeScript } from "../syntax/script-text.js";
import type { Input } from "../syntax/source.js";
import { compile } from "./compile.js";
import { isTask } from "./eventually.js";
import { printError, report } from "./report.js";

export function createParser(shell: Shell, input: Input): Parser {
  const { sys, aliases, options } = shell;
  const echo = (line: string) => (options.verbose ? printError(shell, line) : undefined);
  // With only `text`, this is `eval` or a trap, and `set -v` has shown it already.
  return new Parser({ sys, aliases, echo: input.allowsCrlf ? echo : undefined }, input);
}

/** Runs the next line of commands. With `isLast`, the process ends when the input does. */
function* runLine(shell: Shell, parser: Parser, isLast = false): Task<"ran" | "blank" | "end"> {
  const command = yield* parseLine(parser);
  if (command === null || command === "blank") return command ?? "end";
  if (shell.isOnlyParsing) return "ran";
  const pending = compile(command, isLast && parser.source.isExhausted)(shell);
  if (isTask(pending)) yield* pending;
  return "ran";
}

/** Runs all of `input`, or until it jumps. If it has no commands, the status is 0. */
export function* runInput(shell: Shell, input: Input, isLast = false): Task {
  const parser = createParser(shell, input);
  let hasRun = false;
  try {
    while (!parser.source.isAtEnd && (!shell.jump || shell.isOnlyParsing)) {
      const result = yield* runLine(shell, parser, isLast);
      if (result === "end") break;
      hasRun ||= result === "ran";
    }
  } catch (error) {
    throw yield* report(shell, error);
  }
  if (!hasRun) shell.status = 0;
}

export function* readScript({ sys }: Shell, path: string): Task<string> {
  return decodeScript(yield* orQuit(quoteIfNeeded(path), readFile(sys, path)), path);
}

/** Runs a file in this shell, as `.` does. */
export function* sourceFile(shell: Shell, path: string): Task {
  const text = yield* readScript(shell, path);
  const { file, line, mayReturn } = shell;
  shell.memory.add(text.length);
  Object.assign(shell, { file: path, mayReturn: true });
  try {
    yield* runInput(shell, { text, allowsCrlf: true });
    if (shell.jump?.kind === "return") shell.endReturn();
  } finally {
    Object.assign(shell, { file, line, mayReturn });
    shell.memory.add(-text.length);
  }
}
