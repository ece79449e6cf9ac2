/* Finds the value of a parameter: special, positional, a variable, an element or a whole array. */
import { getPlace, parsePlace, type Place } from "../arithmetic/places.js";
import { after, type Eventually } from "../interpreter/eventually.js";
import { ShellError } from "../state/errors.js";
import { optionLetters } from "../state/options.js";
import { ShellArray } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import { NAME, type ParameterPart } from "../syntax/tree.js";
import { compileText } from "./text.js";

/** `$@` and `${array[@]}` are lists. */
export type Value = string | readonly string[];

/** Gives undefined for a parameter that is unset. */
export type Lookup = (shell: Shell) => Eventually<Value | undefined>;

const SPECIAL: ReadonlyMap<string, Lookup> = new Map<string, Lookup>([
  ["@", (shell) => shell.positionals.all()],
  ["*", (shell) => shell.positionals.all()],
  ["#", (shell) => String(shell.positionals.length)],
  ["?", (shell) => String(shell.status)],
  ["$", (shell) => String(shell.pid)],
  ["!", (shell) => shell.lastBackgroundPid?.toString()],
  ["-", (shell) => optionLetters(shell.options) + shell.invocationLetters],
]);

export function compileLookup({ name, subscript, isIndirect }: ParameterPart): Lookup {
  if (typeof subscript === "string") {
    if (isIndirect) return (shell) => arrayOf(shell, name).keys().map(String);
    return (shell) => arrayOf(shell, name).values();
  }
  let lookup = compileName(name);
  if (subscript) {
    const expand = compileText(subscript);
    lookup = (shell) => after(expand(shell), (text) => getPlace(shell, { name, subscript: text }));
  }
  if (!isIndirect) return lookup;
  return (shell) => after(lookup(shell), (target) => lookUpText(shell, String(target ?? "")));
}

/** The variable or element that `${parameter=word}` assigns to. */
export function compilePlace(part: ParameterPart): (shell: Shell) => Eventually<Place | undefined> {
  const { name, subscript, isIndirect } = part;
  if (isIndirect) {
    const lookup = compileLookup({ ...part, isIndirect: false });
    return (shell) => after(lookup(shell), (target) => parsePlace(String(target ?? "")));
  }
  if (typeof subscript !== "object") return () => (subscript ? undefined : parsePlace(name));
  // Compiled late, or subscripts within subscripts would be compiled exponentially often.
  return (shell) => after(compileText(subscript)(shell), (text) => ({ name, subscript: text }));
}

/** A plain variable counts as an array of one, and an unset one as an array of none. */
export function arrayOf(shell: Shell, name: string): ShellArray {
  const value = shell.variables.value(name);
  return typeof value === "object" ? value : ShellArray.of(value === undefined ? [] : [value]);
}

/** Whether the expansion is of a list, and which kind. */
export function listKind({ name, subscript }: ParameterPart): "@" | "*" | undefined {
  if (typeof subscript === "string") return subscript;
  return name === "@" || name === "*" ? name : undefined;
}

function compileName(name: string): Lookup {
  if (NAME.test(name)) return (shell) => shell.variables.get(name);
  const index = parseInt(name) - 1;
  return SPECIAL.get(name) ?? ((shell) => (index < 0 ? shell.name : shell.positionals.at(index)));
}

function lookUpText(shell: Shell, text: string): Eventually<Value | undefined> {
  if (SPECIAL.has(text) || /^\d+$/.test(text)) return compileName(text)(shell);
  const place = parsePlace(text);
  if (!place) throw new ShellError(`'${text}': invalid name for an indirect expansion`);
  const isWhole = place.subscript === "@" || place.subscript === "*";
  return isWhole ? arrayOf(shell, place.name).values() : getPlace(shell, place);
}
