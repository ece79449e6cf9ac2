/* Expands a word to one string, with no field splitting and no globbing. */
import type { Task } from "@pennos/kernel";
import { after, isTask, type Eventually } from "../interpreter/eventually.js";
import { compileAtDepth } from "../interpreter/stack.js";
import { compileCommandSubstitution } from "../interpreter/substitution.js";
import { compileProcessSubstitution } from "../interpreter/substitution.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import type { ParameterPart, Part, Word } from "../syntax/tree.js";
import { compilePattern, escapePattern, type Pattern } from "../text/pattern.js";
import { compileArithmetic } from "./arithmetic.js";
import { listKind, type Value } from "./lookup.js";
import { compileParameter, joinValues, operandOf } from "./parameter.js";
import { expandTilde, markTildes, type TildePlace } from "./tilde.js";

export type Expansion = (shell: Shell) => Eventually<string>;

export interface TextRules {
  /** Protects quoted text from whatever reads the result, such as a pattern matcher. */
  readonly escape?: (text: string) => string;
  readonly tildes?: TildePlace;
}

export function compileText(word: Word, rules: TextRules = {}): Expansion {
  const parts = markTildes(word, rules.tildes).map((part) => compileTextPart(part, rules));
  if (parts.length <= 1) return parts[0] ?? (() => "");
  return (shell) => {
    let text = "";
    for (let i = 0; i < parts.length; i++) {
      const piece = parts[i]!(shell);
      if (typeof piece !== "string") return finishText(shell, text, piece, parts.slice(i + 1));
      shell.memory.checkSize((text += piece).length);
    }
    return text;
  };
}

function* finishText(shell: Shell, text: string, current: Task<string>, rest: Expansion[]) {
  shell.memory.checkSize((text += yield* current).length);
  for (const part of rest) {
    const piece = part(shell);
    shell.memory.checkSize((text += isTask(piece) ? yield* piece : piece).length);
  }
  return text;
}

/** Runs several expansions, in order. */
export function expandEach(expansions: readonly Expansion[], shell: Shell): Eventually<string[]> {
  const texts = new Array<string>(expansions.length);
  let length = 0;
  for (let i = 0; i < expansions.length; i++) {
    const text = expansions[i]!(shell);
    if (typeof text !== "string") return finishEach(shell, texts, text, expansions, i);
    length += (texts[i] = text).length;
  }
  shell.memory.checkSize(length);
  return texts;
}

function* finishEach(
  shell: Shell,
  texts: string[],
  current: Task<string>,
  expansions: readonly Expansion[],
  index: number,
): Task<string[]> {
  let length = (texts[index] = yield* current).length;
  for (let i = index + 1; i < expansions.length; i++) {
    const text = expansions[i]!(shell);
    shell.memory.checkSize((length += (texts[i] = isTask(text) ? yield* text : text).length));
  }
  return texts;
}

/** Expands a word to a pattern, which is compiled again only when its text changes. */
export function compilePatternWord(word: Word): (shell: Shell) => Eventually<Pattern> {
  const expand = compileText(word, { escape: escapePattern });
  let last: { text: string; pattern: Pattern } | undefined;
  function toPattern(text: string): Pattern {
    if (last?.text !== text) last = { text, pattern: compilePattern(text) };
    return last.pattern;
  }
  return (shell) => {
    const text = expand(shell);
    return typeof text === "string" ? toPattern(text) : after(text, toPattern);
  };
}

export function compileTextPart(part: Part, rules: TextRules = {}): Expansion {
  const escape = part.isQuoted ? rules.escape : undefined;
  if (part.kind === "text") {
    const text = escape ? escape(part.text) : part.text;
    return () => text;
  }
  if (part.kind === "parameter") {
    return compileAtDepth(part.depth, () => compileParameterText(part, rules));
  }
  const expand = compileSubstitution(part);
  return escape ? (shell) => after(expand(shell), escape) : expand;
}

function compileSubstitution(part: Exclude<Part, { kind: "text" | "parameter" }>): Expansion {
  switch (part.kind) {
    case "command":
      return compileCommandSubstitution(part.body, part.span);
    case "process":
      return compileProcessSubstitution(part.body, part.span, part.isInput);
    case "tilde":
      return (shell) => expandTilde(shell, part.user);
    case "arithmetic":
      return compileAtDepth(part.depth, () => {
        const evaluate = compileArithmetic(part.expression);
        return (shell: Shell) => {
          const value = evaluate(shell);
          return typeof value === "number" ? `${value}` : after(value, String);
        };
      });
    case "array":
    case "invalid":
      return () => {
        throw new ShellError(part.kind === "array" ? "an array cannot stand here" : part.reason);
      };
  }
}

function compileParameterText(part: ParameterPart, rules: TextRules): Expansion {
  const evaluate = compileParameter(part);
  const escape = part.isQuoted ? rules.escape : undefined;
  const isText = !part.operation && !part.isIndirect && !listKind(part);
  if (isText && !escape) return evaluate as Expansion;

  const operand = compileText(operandOf(part), rules);
  function toText(value: Value | undefined, shell: Shell): Eventually<string> {
    if (value === undefined) return operand(shell);
    const text = joinValues(shell, part, value);
    return escape ? escape(text) : text;
  }
  return (shell) => after(evaluate(shell), toText, shell);
}
