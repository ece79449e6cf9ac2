/* `set -x`, and the expansion of prompts. */
import type { Task } from "@pennos/kernel";
import { quoteIfNeeded } from "../command/quote.js";
import { compileText } from "../expansion/text.js";
import type { Shell } from "../state/shell.js";
import { parseTemplate } from "../syntax/here-document.js";
import type { Assignment } from "../syntax/tree.js";
import { settle } from "./eventually.js";
import { printError, report } from "./report.js";

/** Expands parameters, commands and arithmetic in `text`. If that fails, it is used as it is. */
export function* expandPrompt(shell: Shell, text: string): Task<string> {
  if (!/[$`\\]/.test(text)) return text;
  const { options, substitutionStatus } = shell;
  const { xtrace } = options;
  options.xtrace = false;
  try {
    return yield* settle(compileText(yield* parseTemplate(shell, text))(shell));
  } catch (error) {
    yield* report(shell, error);
    return text;
  } finally {
    options.xtrace = xtrace;
    shell.substitutionStatus = substitutionStatus;
  }
}

/** Shows a command whose assignments have been made. `fd` is absent if standard error is closed. */
export function trace(
  shell: Shell,
  assignments: readonly Assignment[],
  argv: readonly string[],
  fd: number | undefined,
): Task {
  const show = (text: string) => (text === "[" ? text : quoteIfNeeded(text));
  const assigned = assignments.map(({ name }) => {
    const value = shell.variables.value(name) ?? "";
    if (typeof value === "object") return `${name}=(${value.values().map(show).join(" ")})`;
    return `${name}=${value && show(value)}`;
  });
  return traceText(shell, [...assigned, ...argv.map(show)].join(" "), fd);
}

export function* traceText(shell: Shell, text: string, fd: number | undefined): Task {
  const prompt = yield* expandPrompt(shell, shell.variables.get("PS4") ?? "");
  if (fd !== undefined) yield* printError(shell, `${prompt}${text}\n`, fd);
}
