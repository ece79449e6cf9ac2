/** A command that was given the wrong words. With no message, its usage says enough. */
export class UsageError extends Error {}

const WORD = /(?:[^\s'"\\]+|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+|\S/gs;
const QUOTING = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;

/** Splits a line at spaces, with a shell's quotes, backslashes and comments, and no expansions. */
export function splitWords(line: string): string[] {
  const words: string[] = [];
  for (const [word] of line.matchAll(WORD)) {
    if (word.startsWith("#")) break;
    if (/^['"\\]$/.test(word)) throw new Error(`the line has an unfinished ${word}`);
    words.push(word.replace(QUOTING, unquote));
  }
  return words;
}

function unquote(_: string, escaped?: string, single?: string, double?: string): string {
  return escaped ?? single ?? double!.replace(/\\(["\\])/g, "$1");
}

/** A command's words. Where a flag stands matters: `-h` and `-w` mark the operand after them. */
export interface Arguments {
  readonly operands: string[];
  /** Each flag given, with the number of operands before it. */
  readonly flags: ReadonlyMap<string, number>;
}

/** Separates `words` into operands and the flags in `known`. After `--`, all are operands. */
export function parseArguments(words: readonly string[], known: readonly string[]): Arguments {
  const operands: string[] = [];
  const flags = new Map<string, number>();
  let flagsEnded = false;
  for (const word of words) {
    if (flagsEnded || !/^-./.test(word)) operands.push(word);
    else if (word === "--") flagsEnded = true;
    else {
      const given = word.startsWith("--") ? [word] : [...word.slice(1)].map((name) => `-${name}`);
      for (const flag of given) {
        if (!known.includes(flag)) throw new UsageError(`unknown option '${flag}'`);
        if (flags.has(flag)) throw new UsageError(`'${flag}' is given twice`);
        flags.set(flag, operands.length);
      }
    }
  }
  return { operands, flags };
}
