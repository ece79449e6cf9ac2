/* Expands a word to one string, with no field splitting and no globbing. */
import type { Task } from "@pennos/kernel";
import { decimal } from "../arithmetic/integer.js";
import { after, isTask, type Eventually } from "../interpreter/eventually.js";
import { compileAtDepth } from "../interpreter/stack.js";
import { compileCommandSubstitution } from "../interpreter/command-substitution.js";
import { compileProcessSubstitution } from "../interpreter/process-substitution.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import type { ParameterPart, Part, Word } from "../syntax/tree.js";
import { compilePattern, escapePattern, literalPattern, type Pattern } from "../text/pattern.js";
import { compileArithmetic } from "./arithmetic.js";
import { listKind, type Value } from "./lookup.js";
import { compileParameter, joinValues, operandOf } from "./parameter.js";
import { expandTilde, markTildes, type TildePlace } from "./tilde.js";

export type Expansion = (shell: Shell) => Eventually<string>;

/** What compiled code keeps of a value is not counted against the `memory` limit. */
const LONGEST_KEPT_PATTERN = 256;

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

/** Compiles words that each give one string. Those that are only text are expanded just once. */
export function compileEach(words: readonly Word[]): (shell: Shell) => Eventually<string[]> {
  const constants = words.map(constantText);
  const template = constants.map((text) => text ?? "");
  const varying: Varying[] = [];
  words.forEach((word, index) => {
    if (constants[index] === undefined) varying.push({ index, expand: compileText(word) });
  });
  return (shell) => {
    const texts = template.slice();
    let length = 0;
    for (let i = 0; i < varying.length; i++) {
      const { index, expand } = varying[i]!;
      const text = expand(shell);
      if (typeof text !== "string") return finishEach(shell, texts, text, varying.slice(i));
      length += (texts[index] = text).length;
    }
    shell.memory.checkSize(length);
    return texts;
  };
}

interface Varying {
  readonly index: number;
  readonly expand: Expansion;
}

/** `current` is the unfinished expansion of the first of `rest`. */
function* finishEach(shell: Shell, texts: string[], current: Task<string>, rest: Varying[]) {
  let length = 0;
  for (const varying of rest) {
    const text = varying === rest[0] ? current : varying.expand(shell);
    texts[varying.index] = isTask(text) ? yield* text : text;
    shell.memory.checkSize((length += texts[varying.index]!.length));
  }
  return texts;
}

export function constantText([first, second]: Word): string | undefined {
  return first?.kind === "text" && !second && first.text[0] !== "~" ? first.text : undefined;
}

/** Expands a word to a pattern. A short one is compiled again only when its text changes. */
export function compilePatternWord(word: Word): (shell: Shell) => Eventually<Pattern> {
  const isLiteral = word.every((part) => part.isQuoted && !("operation" in part && part.operation));
  const expand = compileText(word, isLiteral ? {} : { escape: escapePattern });
  const isConstant = word.every((part) => part.kind === "text" && !part.text.startsWith("~"));
  let last: { text: string; pattern: Pattern } | undefined;
  function toPattern(text: string): Pattern {
    if (last?.text === text) return last.pattern;
    const pattern = isLiteral ? literalPattern(text) : compilePattern(text);
    if (isConstant || text.length <= LONGEST_KEPT_PATTERN) last = { text, pattern };
    return pattern;
  }
  return (shell) => {
    if (isConstant && last) return last.pattern;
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
          return typeof value === "number" ? decimal(value) : after(value, decimal);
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
