/* Variables written out as commands that would set them again. */
import { CommandError } from "../command/errors.js";
import { quote, quoteIfNeeded } from "../command/quote.js";
import { ShellArray } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import { NAME } from "../syntax/tree.js";
import { singleQuoted } from "./builtin.js";

/** Leaves out the computed ones, and whatever the environment had that is no valid name. */
export function sortedNames({ variables }: Shell): string[] {
  const isListed = (name: string) => {
    const { value } = variables.find(name)!;
    return NAME.test(name) && (typeof value !== "object" || value instanceof ShellArray);
  };
  return variables.names().filter(isListed).sort();
}

/** For `set`. */
export function listValues(shell: Shell): string[] {
  const names = sortedNames(shell).filter((name) => shell.variables.value(name) !== undefined);
  return names.map((name) => assignmentOf(shell, name, singleQuoted));
}

/** For `export -p` and `readonly -p`. */
export function listMarked(shell: Shell, mark: "export" | "readonly"): string[] {
  const key = mark === "export" ? "isExported" : "isReadonly";
  const names = sortedNames(shell).filter((name) => shell.variables.find(name)!.attributes[key]);
  return names.map((name) => `${mark} ${assignmentOf(shell, name, singleQuoted)}`);
}

/** For `declare -p`. */
export function declarationOf(shell: Shell, name: string): string {
  const variable = shell.variables.find(name);
  if (!variable) throw new CommandError(`${quoteIfNeeded(name)}: not found`);
  const { value, attributes } = variable;
  const letters = [
    value instanceof ShellArray && (value.isAssociative ? "A" : "a"),
    attributes.isInteger && "i",
    attributes.isReadonly && "r",
    attributes.isExported && "x",
  ];
  const flags = letters.filter(Boolean).join("") || "-";
  return `declare -${flags} ${assignmentOf(shell, name, doubleQuoted)}`;
}

function assignmentOf(shell: Shell, name: string, show: (text: string) => string): string {
  const value = shell.variables.value(name);
  if (typeof value !== "object") return value === undefined ? name : `${name}=${show(value)}`;
  const elements = value.keys().map((key) => {
    const subscript = /^\w+$/.test(String(key)) ? key : show(String(key));
    return `[${subscript}]=${show(value.get(key)!)}`;
  });
  return `${name}=(${elements.join(" ")}${value.isAssociative && value.size > 0 ? " " : ""})`;
}

function doubleQuoted(text: string): string {
  return /\p{Cc}/u.test(text) ? quote(text) : `"${text.replace(/["$`\\]/g, "\\$&")}"`;
}
