/*
 * Arithmetic that has expansions inside it. Those are substituted as text, but they nearly always
 * give plain numbers, so the expression is compiled once, with a hole for each.
 */
import type { Formula } from "../arithmetic/calculator.js";
import { HOLE } from "../arithmetic/compiler.js";
import { plainInteger, type Integer } from "../arithmetic/integer.js";
import { after, type Eventually } from "../interpreter/eventually.js";
import type { Shell } from "../state/shell.js";
import type { Word } from "../syntax/tree.js";
import { compileEach } from "./text.js";

const NONE: readonly never[] = [];

export function compileArithmetic(word: Word): (shell: Shell) => Eventually<Integer> {
  const expansions = word.filter((part) => part.kind !== "text").map((part) => [part]);
  const hasRoom = !word.some((part) => part.kind === "text" && part.text.includes(HOLE));
  let formula: Formula | false | undefined;

  function fill(texts: readonly string[]): string {
    let index = 0;
    return word.map((part) => (part.kind === "text" ? part.text : texts[index++])).join("");
  }

  function evaluate(texts: readonly string[], { calculator }: Shell): Integer {
    formula ??= (hasRoom && calculator.tryCompile(fill(texts.map(toHole)))) ?? false;
    const holes = formula && toIntegers(texts);
    return formula && holes ? calculator.run(formula, holes) : calculator.evaluate(fill(texts));
  }

  if (expansions.length === 0) {
    return (shell) => (formula ? shell.calculator.run(formula, NONE) : evaluate(NONE, shell));
  }
  const expand = compileEach(expansions);
  return (shell) => {
    const texts = expand(shell);
    return Array.isArray(texts) ? evaluate(texts, shell) : after(texts, evaluate, shell);
  };
}

function toHole(): string {
  return HOLE;
}

/** Undefined unless every text is a plain number. */
function toIntegers(texts: readonly string[]): number[] | undefined {
  const values = new Array<number>(texts.length);
  for (let i = 0; i < texts.length; i++) {
    const value = plainInteger(texts[i]!);
    if (value === undefined) return undefined;
    values[i] = value;
  }
  return values;
}
