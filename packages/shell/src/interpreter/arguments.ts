/* Expands the words of a simple command. Those of `export`, `local` and the like may be assignments. */
import { compileText } from "../expansion/text.js";
import { asOneField, collectFields, compileWord, compileWords } from "../expansion/words.js";
import type { Emitter, WordsExpansion } from "../expansion/words.js";
import type { Shell } from "../state/shell.js";
import { splitAssignment } from "../syntax/assignment.js";
import { isDeclaration } from "../syntax/simple-command.js";
import { textPart, type Word } from "../syntax/tree.js";
import { compileElements, type Element } from "./assignment.js";
import { after } from "./eventually.js";

/** A command line. Where an argument was `name=(...)`, it is `name=`, with its elements beside. */
export type Argv = string[] & { arrays?: Map<string, Element[]> };

export function compileArguments(words: readonly Word[]): WordsExpansion {
  if (!isDeclaration(words)) return compileWords(words);
  const emitters = words.map(compileDeclared);
  return (shell) => collectFields(emitters, shell);
}

function compileDeclared(word: Word): Emitter {
  const assignment = splitAssignment(word);
  if (!assignment) return compileWord(word);
  const { name, subscript, isAppend, value } = assignment;
  const brackets = subscript ? [textPart("[", true), ...subscript, textPart("]", true)] : [];
  const operator = isAppend ? "+=" : "=";
  const [first] = value;
  if (first?.kind !== "array") {
    const headOf = compileText([textPart(name, true), ...brackets]);
    const valueOf = compileText(value, { tildes: "assignment" });
    const join = (text: string, head: string) => head + operator + text;
    const addValue = (head: string, shell: Shell) => after(valueOf(shell), join, head);
    return asOneField((shell) => after(headOf(shell), addValue, shell));
  }
  const elementsOf = compileElements(first.elements);
  return function* (fields) {
    const argv: Argv = fields.list;
    (argv.arrays ??= new Map()).set(name + operator, yield* elementsOf(fields.shell));
    fields.push(name + operator);
  };
}
