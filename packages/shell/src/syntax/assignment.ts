/* Recognises the words that are assignments: `name=value`, `name+=value`, `name[key]=value`. */
import { plainText, textPart, type Assignment, type Word } from "./tree.js";

export function splitAssignment(word: Word): Assignment | undefined {
  const name = /^[A-Za-z_]\w*(?=\+?=|\[)/.exec(plainText(word[0]) ?? "")?.[0];
  if (name === undefined) return undefined;
  const rest = splitSubscript(sliceWord(word, 0, name.length));
  return rest && { name, ...rest };
}

/** Splits `[key]=value` or `=value`. */
export function splitSubscript(word: Word): Omit<Assignment, "name"> | undefined {
  if (!plainText(word[0])?.startsWith("[")) return splitValue(word);
  let depth = 0;
  for (const [index, part] of word.entries()) {
    const text = plainText(part) ?? "";
    for (let at = 0; at < text.length; at++) {
      if (text[at] === "[") depth++;
      if (text[at] !== "]" || --depth > 0) continue;
      const rest = splitValue(sliceWord(word, index, at + 1));
      const bracketed = [...word.slice(0, index), textPart(text.slice(0, at), false)];
      return rest && { ...rest, subscript: sliceWord(bracketed, 0, 1) };
    }
  }
  return undefined;
}

function splitValue(word: Word): Omit<Assignment, "name"> | undefined {
  const operator = /^\+?=/.exec(plainText(word[0]) ?? "")?.[0];
  if (operator === undefined) return undefined;
  return { isAppend: operator === "+=", value: sliceWord(word, 0, operator.length) };
}

/** What is left of `word` from `offset` in its plain part number `index`. */
export function sliceWord(word: Word, index: number, offset: number): Word {
  const text = plainText(word[index])!.slice(offset);
  const rest = word.slice(index + 1);
  return text === "" ? rest : [textPart(text, false), ...rest];
}
