/* Compiles an arithmetic expression to closures, by precedence climbing. */
import type { Shell } from "../state/shell.js";
import { add, ArithmeticError, OPERATORS, parseConstant, subtract } from "./integer.js";
import type { Integer } from "./integer.js";
import { readPlace, updatePlace, type Place } from "./places.js";

/** Stands in an expression's text for a number that is supplied each time it is evaluated. */
export const HOLE = "\0";

export type Expression = (shell: Shell, holes: readonly number[]) => Integer;

/** An operator together with its right side. */
type Link = (left: Integer, shell: Shell, holes: readonly number[]) => Integer;

const TOKEN = /\s*(\d[\w#@]*|[A-Za-z_]\w*|\+\+|--|\*\*|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S|$)/y;
const ASSIGNMENT = /^(?:<<|>>|[-+*/%&|^])?=$/;

/** From the loosest to the tightest. `=` stands for every assignment. */
const LEVELS = [",", "=", "?", "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -"];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [...LEVELS, "* / %", "**"].flatMap((level, rank) =>
    level.split(" ").map((operator) => [operator, rank] as const),
  ),
);
const ASSIGNING = PRECEDENCE.get("=")!;
const UNARY = Infinity;

export class Compiler {
  /** How deeply the expression's closures call each other. */
  deepest = 0;
  #depth = 0;
  #holes = 0;
  #token = "";
  /** Where the current token ends. */
  #end = 0;

  constructor(
    readonly text: string,
    readonly depthLimit: number,
  ) {}

  compile(): Expression {
    this.#advance();
    const expression = this.#token === "" ? () => 0 : this.#parse(0);
    if (this.#token !== "") throw this.#unexpected("an operator");
    return expression;
  }

  /** An operand, and all the operators after it that bind at least as tightly as `lowest`. */
  #parse(lowest: number): Expression {
    this.deepest = Math.max(this.deepest, ++this.#depth);
    if (this.#depth > this.depthLimit) throw tooDeep(this.depthLimit);
    const first = this.#parseOperand(lowest);
    const links: Link[] = [];
    for (let link; (link = this.#parseLink(lowest));) links.push(link);
    this.#depth--;

    const [only] = links;
    if (!only) return first;
    if (links.length === 1) return (shell, holes) => only(first(shell, holes), shell, holes);
    return (shell, holes) => {
      let value = first(shell, holes);
      for (const link of links) value = link(value, shell, holes);
      return value;
    };
  }

  #parseLink(lowest: number): Link | undefined {
    if (this.#token === "++" || this.#token === "--") this.#splitToken();
    const operator = this.#token;
    const precedence = PRECEDENCE.get(operator);
    if (precedence === undefined || precedence < lowest || operator === "=") return undefined;
    this.#advance();
    if (operator === "?") {
      const ifTrue = this.#parse(0);
      this.#expect(":");
      const ifFalse = this.#parse(precedence);
      return (left, shell, holes) => (left === 0 ? ifFalse : ifTrue)(shell, holes);
    }
    const right = this.#parse(operator === "**" ? precedence : precedence + 1);
    if (operator === "&&") return (left, shell, holes) => truth(left && right(shell, holes));
    if (operator === "||") return (left, shell, holes) => truth(left || right(shell, holes));
    const apply = OPERATORS.get(operator)!;
    return (left, shell, holes) => apply(left, right(shell, holes));
  }

  #parseOperand(lowest: number): Expression {
    if (isName(this.#token)) return this.#parseVariable(lowest);
    if (this.#token === "++" || this.#token === "--") {
      if (isName(this.#scan()[1]!)) return this.#parsePrefixStep();
      this.#splitToken();
    }
    const token = this.#token;
    if (!/^[\d\0(!~+-]/.test(token) || /=$/.test(token)) throw this.#unexpected("a number");
    this.#advance();
    if (token === HOLE) {
      const index = this.#holes++;
      return (_, holes) => holes[index]!;
    }
    if (/^\d/.test(token)) {
      const value = parseConstant(token);
      return () => value;
    }
    const inner = this.#parse(token === "(" ? 0 : UNARY);
    if (token === "(") this.#expect(")");
    if (token === "-") return (shell, holes) => subtract(0, inner(shell, holes));
    if (token === "~") return (shell, holes) => subtract(-1, inner(shell, holes));
    return token === "!" ? (shell, holes) => 1 - truth(inner(shell, holes)) : inner;
  }

  #parsePrefixStep(): Expression {
    const step = this.#token === "++" ? 1 : -1;
    this.#advance();
    const place = this.#parsePlace();
    return (shell) => updatePlace(shell, place, add, step);
  }

  #parseVariable(lowest: number): Expression {
    const place = this.#parsePlace();
    const operator = this.#token;
    if (operator === "++" || operator === "--") {
      const step = operator === "++" ? 1 : -1;
      this.#advance();
      return (shell) => subtract(updatePlace(shell, place, add, step), step);
    }
    if (lowest > ASSIGNING || !ASSIGNMENT.test(operator)) return (shell) => readPlace(shell, place);
    this.#advance();
    const value = this.#parse(ASSIGNING);
    const apply = OPERATORS.get(operator.slice(0, -1));
    return (shell, holes) => updatePlace(shell, place, apply, value(shell, holes));
  }

  /** A subscript stays text, because only the array knows whether it is a number or a key. */
  #parsePlace(): Place {
    const name = this.#token;
    let subscript;
    if (this.text[this.#end] === "[") {
      const start = ++this.#end;
      for (let depth = 1; depth > 0; this.#end++) {
        const character = this.text[this.#end];
        if (character === undefined || character === HOLE) throw new ArithmeticError("missing ']'");
        depth += character === "[" ? 1 : character === "]" ? -1 : 0;
      }
      subscript = this.text.slice(start, this.#end - 1);
    }
    this.#advance();
    return { name, subscript };
  }

  #scan(): RegExpExecArray {
    TOKEN.lastIndex = this.#end;
    return TOKEN.exec(this.text)!;
  }

  #advance(): void {
    const [all, token] = this.#scan();
    this.#token = token!;
    this.#end += all.length;
  }

  /** With no variable beside it, `--` is two minus signs. */
  #splitToken(): void {
    this.#token = this.#token[0]!;
    this.#end--;
  }

  #expect(token: string): void {
    if (this.#token !== token) throw this.#unexpected(`'${token}'`);
    this.#advance();
  }

  #unexpected(expected: string): ArithmeticError {
    const found = this.#token === "" ? "the end" : `'${this.#token}'`;
    return new ArithmeticError(`expected ${expected}, found ${found}`);
  }
}

export function tooDeep(limit: number): ArithmeticError {
  return new ArithmeticError(`nested too deeply (the nesting limit is ${limit})`);
}

function isName(token: string): boolean {
  return /^[A-Za-z_]/.test(token);
}

function truth(value: Integer): number {
  return value === 0 ? 0 : 1;
}
