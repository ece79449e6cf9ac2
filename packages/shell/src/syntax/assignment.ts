/* Recognises the words that are assignments: `name=value`, `name+=value`, `name[key]=value`. */
import { plainText, textPart, type Assignment, type Word } from "./tree.js";

export function splitAssignment(word: Word): Assignment | undefined {
  const text = plainText(word[0]) ?? "";
  const end = text.search(/\W/);
  if (end <= 0 || /^\d/.test(text)) return undefined;
  const rest = text[end] === "[" ? splitSubscript(sliceWord(word, 0, end)) : splitValue(word, end);
  if (!rest) return undefined;
  const { subscript, isAppend, value } = rest;
  return { name: text.slice(0, end), subscript, isAppend, value };
}

/** Splits `[key]=value` or `=value`. */
export function splitSubscript(word: Word): Omit<Assignment, "name"> | undefined {
  if (!plainText(word[0])?.startsWith("[")) return splitValue(word, 0);
  let depth = 0;
  for (const [index, part] of word.entries()) {
    const text = plainText(part) ?? "";
    for (let at = 0; at < text.length; at++) {
      if (text[at] === "[") depth++;
      if (text[at] !== "]" || --depth > 0) continue;
      const rest = splitValue(sliceWord(word, index, at + 1), 0);
      const bracketed = [...word.slice(0, index), textPart(text.slice(0, at), false)];
      return rest && { ...rest, subscript: sliceWord(bracketed, 0, 1) };
    }
  }
  return undefined;
}

/** Reads the `=` or `+=` at `offset` in the first part, and what follows. */
function splitValue(word: Word, offset: number): Omit<Assignment, "name"> | undefined {
  const text = plainText(word[0]) ?? "";
  const isAppend = text[offset] === "+";
  const equals = isAppend ? offset + 1 : offset;
  return text[equals] === "=" ? { isAppend, value: sliceWord(word, 0, equals + 1) } : undefined;
}

/** What is left of `word` from `offset` in its plain part number `index`. */
function sliceWord(word: Word, index: number, offset: number): Word {
  const text = plainText(word[index])!.slice(offset);
  const rest = word.slice(index + 1);
  return text === "" ? rest : [textPart(text, false), ...rest];
}
