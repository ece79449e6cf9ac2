/*
 * Evaluates arithmetic for one shell. Evaluation cannot be preempted, and a variable may hold an
 * expression that names other variables, so both its depth and its total size are bounded.
 */
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { Compiler, HOLE, tooDeep, type Expression } from "./compiler.js";
import { ArithmeticError, plainInteger, type Integer } from "./integer.js";

/** What the host's stack can take, whatever the `nesting` limit is. */
const MOST_LEVELS = 1000;
const LEVELS_PER_VARIABLE = 2;
const MOST_CHARACTERS = 2_000_000;
const CACHE_SIZE = 256;
const LONGEST_CACHED = 256;

export interface Formula {
  readonly text: string;
  readonly expression: Expression;
  readonly depth: number;
}

export class Calculator {
  readonly #shell: Shell;
  readonly #depthLimit: number;
  #cache: Map<string, Formula> | undefined;
  #depth = 0;
  #characters = 0;

  constructor(shell: Shell) {
    this.#shell = shell;
    this.#depthLimit = Math.min(shell.sys.limits.nesting, MOST_LEVELS);
  }

  evaluate(text: string): Integer {
    return plainInteger(text) ?? this.run(this.#cache?.get(text) ?? this.#remember(text), []);
  }

  /** Compiles text that may have holes in it. Undefined if that is no expression. */
  tryCompile(text: string): Formula | undefined {
    try {
      return this.#compile(text);
    } catch (error) {
      if (error instanceof ArithmeticError) return undefined;
      throw error;
    }
  }

  run({ text, expression, depth }: Formula, holes: readonly number[]): Integer {
    const outerDepth = this.#depth;
    this.#depth += depth + LEVELS_PER_VARIABLE;
    this.#characters = text.length + (outerDepth > 0 ? this.#characters : 0);
    try {
      if (outerDepth + depth > this.#depthLimit) throw tooDeep(this.#depthLimit);
      if (this.#characters > MOST_CHARACTERS) throw tooLong();
      if (outerDepth > 0 || text.length > LONGEST_CACHED) this.#shell.sys.isDue(text.length >> 3);
      return expression(this.#shell, holes);
    } catch (error) {
      throw explain(error, fillHoles(text, holes));
    } finally {
      this.#depth = outerDepth;
    }
  }

  #remember(text: string): Formula {
    try {
      if (text.includes(HOLE)) throw new ArithmeticError("unexpected NUL byte");
      const formula = this.#compile(text);
      if (!this.#cache || this.#cache.size >= CACHE_SIZE) this.#cache = new Map();
      if (text.length <= LONGEST_CACHED) this.#cache.set(text, formula);
      return formula;
    } catch (error) {
      throw explain(error, text);
    }
  }

  #compile(text: string): Formula {
    if (text.length > MOST_CHARACTERS) throw tooLong();
    if (this.#depth >= this.#depthLimit) throw tooDeep(this.#depthLimit);
    const compiler = new Compiler(text, this.#depthLimit - this.#depth);
    return { text, expression: compiler.compile(), depth: compiler.deepest };
  }
}

function fillHoles(text: string, holes: readonly number[]): string {
  let index = 0;
  return text.replaceAll(HOLE, () => String(holes[index++]));
}

function tooLong(): ArithmeticError {
  return new ArithmeticError(`too long (the limit is ${MOST_CHARACTERS} characters)`);
}

function explain(error: unknown, text: string): unknown {
  if (!(error instanceof ArithmeticError)) return error;
  const shown = text.length > 60 ? `${text.slice(0, 60)}...` : text;
  return Object.assign(new ShellError(`arithmetic: ${shown.trim()}: ${error.message}`), {
    cause: error,
  });
}
