/* Assignments, to variables, elements and whole arrays. */
import type { Task } from "@pennos/kernel";
import { add } from "../arithmetic/integer.js";
import { getElement, keyOf, setElement, type Place } from "../arithmetic/places.js";
import { compileText } from "../expansion/text.js";
import { compileWords } from "../expansion/words.js";
import { ShellError } from "../state/errors.js";
import { BYTES_PER_FIELD } from "../state/memory.js";
import { ShellArray } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import type { Scope } from "../state/variables.js";
import { splitSubscript } from "../syntax/assignment.js";
import type { Assignment, Word } from "../syntax/tree.js";
import { after, isTask, settle, type Eventually } from "./eventually.js";

/** One item between the parentheses of `name=(...)`, expanded. */
export interface Element {
  readonly subscript?: string;
  readonly isAppend?: boolean;
  readonly text: string;
}

/** With a scope, the assignment is exported, and lasts only until that is restored. */
export type Assigner = (shell: Shell, scope?: Scope) => Eventually;

export function compileAssignment({ name, subscript, isAppend, value }: Assignment): Assigner {
  const [first] = value;
  if (first?.kind === "array") {
    const elementsOf = compileElements(first.elements);
    return function* (shell, scope) {
      const elements = yield* elementsOf(shell);
      if (scope) shell.variables.hide(scope, name);
      yield* assignArray(shell, name, elements, isAppend);
    };
  }
  const textOf = compileText(value, { tildes: "assignment" });
  if (subscript) {
    const subscriptOf = compileText(subscript);
    return (shell) =>
      after(textOf(shell), (text) =>
        after(subscriptOf(shell), (subscript) => {
          assignPlace(shell, { name, subscript }, text, isAppend);
        }),
      );
  }
  const place = { name };
  function store(shell: Shell, scope: Scope | undefined, text: string): void {
    if (!scope) return assignPlace(shell, place, text, isAppend);
    const { variables } = shell;
    const whole = isAppend ? (variables.get(name) ?? "") + text : text;
    variables.hide(scope, name);
    variables.set(name, whole);
    variables.setAttributes(name, { isExported: true });
  }
  function* storeLater(shell: Shell, scope: Scope | undefined, text: Task<string>): Task {
    store(shell, scope, yield* text);
  }
  return (shell, scope) => {
    const text = textOf(shell);
    if (typeof text !== "string") return storeLater(shell, scope, text);
    const isPlain = !scope && !isAppend && !shell.variables.isInteger(name);
    return isPlain ? shell.variables.set(name, text) : store(shell, scope, text);
  };
}

export function assignPlace(shell: Shell, place: Place, text: string, isAppend = false): void {
  const { name, subscript } = place;
  const { variables } = shell;
  if (subscript === undefined) {
    variables.set(name, combine(shell, name, isAppend ? variables.get(name) : undefined, text));
  } else {
    const key = keyOf(shell, name, subscript);
    const old = isAppend ? getElement(shell, name, key) : undefined;
    setElement(shell, name, key, combine(shell, name, old, text));
  }
}

/** Appends `text` to `old`, or for a variable declared with `-i`, adds it. */
function combine(shell: Shell, name: string, old: string | undefined, text: string): string {
  if (!shell.variables.isInteger(name)) return old ? old + text : text;
  return String(add(shell.calculator.evaluate(old ?? ""), shell.calculator.evaluate(text)));
}

export function compileElements(words: readonly Word[]): (shell: Shell) => Task<Element[]> {
  const expansions = words.map((word): ((shell: Shell) => Eventually<Element[]>) => {
    const keyed = splitSubscript(word);
    if (!keyed?.subscript) {
      const expand = compileWords([word]);
      return (shell) => after(expand(shell), (texts) => texts.map((text) => ({ text })));
    }
    const [subscriptOf, textOf] = [compileText(keyed.subscript), compileText(keyed.value)];
    return (shell) =>
      after(subscriptOf(shell), (subscript) =>
        after(textOf(shell), (text) => [{ subscript, text, isAppend: keyed.isAppend }]),
      );
  });
  return function* (shell) {
    const elements: Element[] = [];
    let size = 0;
    for (const expand of expansions) {
      for (const element of yield* settle(expand(shell))) {
        shell.memory.checkSize((size += BYTES_PER_FIELD + element.text.length));
        elements.push(element);
      }
    }
    return elements;
  };
}

export function* assignArray(
  shell: Shell,
  name: string,
  elements: readonly Element[],
  isAppend = false,
): Task {
  const { sys, variables } = shell;
  const old = variables.value(name);
  const isAssociative = typeof old === "object" && old.isAssociative;
  if (!isAppend || old === undefined) variables.setValue(name, new ShellArray(isAssociative));
  let next = !isAppend || old === undefined ? 0 : typeof old === "object" ? old.end : 1;
  for (const { subscript, text, isAppend } of elements) {
    if (isAssociative && subscript === undefined) {
      throw new ShellError(`${name}: an associative array's elements need keys, as in [key]=value`);
    }
    const key = subscript === undefined ? next : keyOf(shell, name, subscript);
    const before = isAppend ? getElement(shell, name, key) : undefined;
    setElement(shell, name, key, combine(shell, name, before, text));
    next = Number(key) + 1;
    if (sys.isDue()) yield* sys.checkpoint();
  }
}

/** Makes each assignment in turn. */
export function assignAll(shell: Shell, assigners: readonly Assigner[], scope?: Scope): Eventually {
  for (let i = 0; i < assigners.length; i++) {
    const pending = assigners[i]!(shell, scope);
    if (isTask(pending)) return finishAssigning(shell, pending, assigners.slice(i + 1), scope);
  }
}

function* finishAssigning(shell: Shell, current: Task, rest: Assigner[], scope?: Scope): Task {
  yield* current;
  for (const assign of rest) yield* settle(assign(shell, scope));
}
