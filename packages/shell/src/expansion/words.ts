/* Expands words to fields: braces, tildes, substitutions, field splitting and globs. */
import type { Task } from "@pennos/kernel";
import { after, inTurn, isTask, type Eventually } from "../interpreter/eventually.js";
import { compileAtDepth } from "../interpreter/stack.js";
import { BYTES_PER_FIELD } from "../state/memory.js";
import type { Shell } from "../state/shell.js";
import { plainWord, type ParameterPart, type Part, type Word } from "../syntax/tree.js";
import { findBraces, type Choices } from "./braces.js";
import { Fields, separators, staysWhole } from "./fields.js";
import { expandGlobs } from "./glob.js";
import { listKind, type Value } from "./lookup.js";
import { compileParameter, joinValues, operandOf } from "./parameter.js";
import { compileEach, compileText, compileTextPart, constantText, type Expansion } from "./text.js";
import { markTildes } from "./tilde.js";

/** Adds the expansion of a word, or of a part of one. */
export type Emitter = (fields: Fields) => Eventually;

export type WordsExpansion = (shell: Shell) => Eventually<string[]>;

export function compileWords(words: readonly Word[]): WordsExpansion {
  const isSplit = words.map(isLoneExpansion);
  if (words.every((word, index) => isSplit[index] || (isWhole(word) && !findBraces(word)))) {
    return isSplit.includes(true) ? compileSplitting(words, isSplit) : compileEach(words);
  }
  const emitters = words.map(compileWord);
  return (shell) => collectFields(emitters, shell);
}

/** An unquoted `$n` nearly always gives one field, so `Fields` is left out until one does not. */
function compileSplitting(words: readonly Word[], isSplit: readonly boolean[]): WordsExpansion {
  const constants = words.map(constantText);
  const expansions = words.map((word) => compileText(word));

  /** Goes on from word `index`, which gave `current`. A later word may change IFS. */
  function splitRest(shell: Shell, texts: string[], index: number, current: Eventually<string>) {
    const emitters = expansions.map((expand, at) => {
      if (at < index) return asOneField(() => texts[at]!);
      return (isSplit[at] ? asSplitFields : asOneField)(at === index ? () => current : expand);
    });
    return collectFields(emitters, shell);
  }

  return (shell) => {
    const texts = new Array<string>(words.length);
    let length = 0;
    for (let index = 0; index < texts.length; index++) {
      const text = constants[index] ?? expansions[index]!(shell);
      if (typeof text !== "string" || (isSplit[index] && !staysWhole(text, separators(shell)))) {
        return splitRest(shell, texts, index, text);
      }
      length += (texts[index] = text).length;
    }
    shell.memory.checkSize(length);
    return texts;
  };
}

/** Whether the word is one unquoted expansion whose result is a single text. */
function isLoneExpansion([part, second]: Word): boolean {
  if (!part || second || part.isQuoted) return false;
  if (part.kind !== "parameter") return part.kind === "arithmetic" || part.kind === "command";
  return part.operation?.kind !== "default" && !part.isIndirect && !listKind(part);
}

export function collectFields(emitters: readonly Emitter[], shell: Shell): Eventually<string[]> {
  const fields = new Fields(shell);
  const pending = inTurn(emitters, fields);
  return isTask(pending) ? after(pending, finish, fields) : finish(undefined, fields);
}

function finish(_: void, fields: Fields): Eventually<string[]> {
  return fields.globs ? expandGlobs(fields, fields.globs) : fields.list;
}

export function compileWord(word: Word): Emitter {
  const choices = findBraces(word);
  if (!choices) return compileBraceless(word);
  return (fields) =>
    fields.shell.options.braceexpand ? emitEach(fields, choices) : compileBraceless(word)(fields);
}

/** Adds the expansion as exactly one field. */
export function asOneField(expand: Expansion): Emitter {
  return (fields) => {
    const text = expand(fields.shell);
    return typeof text === "string" ? fields.push(text) : after(text, push, fields);
  };
}

function asSplitFields(expand: Expansion): Emitter {
  return (fields) => after(after(expand(fields.shell), addSplit, fields), end, fields);
}

const push = (text: string, fields: Fields) => fields.push(text);
const addQuoted = (text: string, fields: Fields) => fields.addQuoted(text);
const end = (_: void, fields: Fields) => fields.end();
const addSplit = (text: string, fields: Fields) => fields.addSplit(text);

function* emitEach(fields: Fields, choices: Choices): Task {
  const { sys, memory } = fields.shell;
  memory.checkSize(choices.count * BYTES_PER_FIELD);
  for (let index = 0; index < choices.count; index++) {
    const word = choices.at(index);
    const pending = compileBraceless(word)(fields);
    if (isTask(pending)) yield* pending;
    if (sys.isDue(word.length)) yield* sys.checkpoint();
  }
}

function compileBraceless(word: Word): Emitter {
  if (isWhole(word)) return asOneField(compileText(word));
  const emitters = markTildes(word).map((part) => compilePart(part, false));
  emitters.push((fields) => fields.end());
  return (fields) => inTurn(emitters, fields);
}

/** Whether the word, braces apart, always expands to exactly one field. */
function isWhole(word: Word): boolean {
  return plainWord(word) === "[" || (word.length > 0 && word.every(isOneField));
}

/** Whether the part can neither split its word, nor make it vanish, nor make it a glob. */
function isOneField(part: Part): boolean {
  if (part.kind === "text") return part.isQuoted || !/[*?[]/.test(part.text);
  if (part.kind !== "parameter") return part.isQuoted;
  const isSimple = operandOf(part).every(({ kind }) => kind !== "parameter");
  return part.isQuoted && listKind(part) !== "@" && !part.isIndirect && isSimple;
}

/** In the word of `${name-word}`, even text is the result of an expansion, and is split. */
function compilePart(part: Part, isOperand: boolean): Emitter {
  if (part.kind === "parameter") return compileAtDepth(part.depth, () => compileFields(part));
  if (part.kind === "text" && !part.isQuoted && !isOperand) {
    return (fields) => fields.addUnquoted(part.text);
  }
  const expand = compileTextPart(part);
  const add = part.isQuoted ? addQuoted : addSplit;
  return (fields) => after(expand(fields.shell), add, fields);
}

function compileFields(part: ParameterPart): Emitter {
  const evaluate = compileParameter(part);
  const operand = markTildes(operandOf(part)).map((inner) => compilePart(inner, true));
  if (part.isQuoted) operand.unshift((fields) => fields.addQuoted(""));
  const add = (value: Value | undefined, fields: Fields) =>
    value === undefined ? inTurn(operand, fields) : addValue(fields, part, value);
  return (fields) => after(evaluate(fields.shell), add, fields);
}

function addValue(fields: Fields, part: ParameterPart, value: Value): Eventually {
  if (!part.isQuoted) {
    return typeof value === "string" ? fields.addSplit(value) : split(fields, value);
  }
  if (typeof value === "string" || listKind(part) === "*") {
    return fields.addQuoted(joinValues(fields.shell, part, value));
  }
  for (let index = 0; index < value.length; index++) {
    if (index > 0) fields.end();
    if (index > 0 && index < value.length - 1) fields.push(value[index]!);
    else fields.addQuoted(value[index]!);
  }
  fields.sys.isDue(value.length >> 4);
}

function* split(fields: Fields, texts: readonly string[]): Task {
  const { sys } = fields.shell;
  for (const [index, text] of texts.entries()) {
    if (index > 0) fields.end();
    const pending = fields.addSplit(text);
    if (isTask(pending)) yield* pending;
    if (sys.isDue()) yield* sys.checkpoint();
  }
}
