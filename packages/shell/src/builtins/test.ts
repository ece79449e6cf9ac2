/* `test`, `[`, `true` and `false`. */
import type { Task } from "@pennos/kernel";
import { plainInteger, wrap, type Integer } from "../arithmetic/integer.js";
import { quote } from "../command/quote.js";
import { after, settle, type Eventually } from "../interpreter/eventually.js";
import type { Shell } from "../state/shell.js";
import { isBinary, isUnary } from "../syntax/conditional.js";
import { usageError, type Builtin } from "./builtin.js";
import { compareIntegers, isIntegerOperator, testBinary, testUnary } from "./predicates.js";

const MOST_PARENTHESES = 100;

export const alwaysTrue: Builtin = {
  name: "true",
  summary: "succeed",
  example: { script: "true; echo $?", output: "0\n" },
  run: () => 0,
};

export const alwaysFalse: Builtin = {
  name: "false",
  summary: "fail",
  example: { script: "false; echo $?", output: "1\n" },
  run: () => 1,
};

export const test: Builtin = {
  name: "test",
  summary: "check files and compare values",
  operands: "EXPRESSION",
  description:
    "Succeeds if EXPRESSION is true, fails with 1 if it is false, and with 2 if it is wrong.\n\n" +
    "Text: -n (not empty), -z (empty), =, !=, < and >. Integers: -eq, -ne, -lt, -le, -gt and -ge. " +
    "-v NAME: the variable is set. -t FD: the descriptor is a terminal.\n\n" +
    "Files: -e (exists), -f (regular), -d (directory), -h or -L (link), -c (device), -p (pipe), " +
    "-s (not empty), -r, -w and -x (permitted), -u, -g and -k (mode bits), -O and -G (yours), " +
    "-nt (newer than), -ot (older than) and -ef (the same file as).\n\n" +
    "Combine tests with !, -a (and), -o (or) and parentheses.",
  example: { script: "test -d /tmp && echo yes", output: "yes\n" },
  run: (shell, args) => toStatus(evaluate(shell, args)),
};

export const bracket: Builtin = {
  ...test,
  name: "[",
  operands: "EXPRESSION ]",
  example: { script: "[ 2 -lt 10 ] && echo yes", output: "yes\n" },
  run(shell, args) {
    if (args.pop() !== "]") throw usageError("missing ']'");
    return toStatus(evaluate(shell, args));
  },
};

function toStatus(result: Eventually<boolean>): Eventually<number> {
  return typeof result === "boolean" ? Number(!result) : after(result, toStatus);
}

/** Up to four arguments, their count decides what they mean, so any text can be an operand. */
function evaluate(shell: Shell, args: readonly string[]): Eventually<boolean> {
  const { length } = args;
  if (length <= 1) return length === 1 && args[0] !== "";
  const first = args[0]!;
  const second = args[1]!;
  if (length === 3) {
    if (isIntegerOperator(second)) return compareNumbers(first, second, args[2]!);
    if (isBinary(second)) return testBinary(shell, first, second, args[2]!);
    if (second === "-a") return first !== "" && args[2] !== "";
    if (second === "-o") return first !== "" || args[2] !== "";
  }
  if (length <= 4 && first === "!") return after(evaluate(shell, args.slice(1)), (is) => !is);
  if (length === 2 && isUnary(first)) return testUnary(shell, first, second);
  if (length === 2) throw usageError(`${quote(first)} is not a unary operator`);
  const isGroup = length <= 4 && first === "(" && args.at(-1) === ")";
  if (isGroup) return evaluate(shell, args.slice(1, -1));
  return new Expression(shell, args).evaluate();
}

function compare(shell: Shell, left: string, operator: string, right: string): Eventually<boolean> {
  if (!isIntegerOperator(operator)) return testBinary(shell, left, operator, right);
  return compareNumbers(left, operator, right);
}

function compareNumbers(left: string, operator: string, right: string): boolean {
  return compareIntegers(parseInteger(left), operator, parseInteger(right));
}

function parseInteger(text: string): Integer {
  const plain = plainInteger(text);
  if (plain !== undefined) return plain;
  const value = /^\s*[-+]?0*\d{1,19}\s*$/.test(text) ? BigInt(text) : undefined;
  if (value !== undefined && BigInt.asIntN(64, value) === value) return wrap(value);
  throw usageError(`${quote(text)} is not an integer`);
}

/** A longer expression, evaluated as it is parsed. */
class Expression {
  #at = 0;
  #depth = 0;

  constructor(
    readonly shell: Shell,
    readonly args: readonly string[],
  ) {}

  *evaluate(): Task<boolean> {
    const result = yield* this.#any();
    if (this.#at === this.args.length) return result;
    throw usageError(`unexpected ${quote(this.args[this.#at]!)}`);
  }

  *#any(): Task<boolean> {
    let result = yield* this.#all();
    while (this.#accept("-o")) result = (yield* this.#all()) || result;
    return result;
  }

  *#all(): Task<boolean> {
    let result = true;
    do {
      let isNegated = false;
      while (!this.#isAtComparison() && this.#accept("!")) isNegated = !isNegated;
      result = (yield* this.#primary()) !== isNegated && result;
    } while (this.#accept("-a"));
    return result;
  }

  *#primary(): Task<boolean> {
    const { shell, args } = this;
    const isComparison = this.#isAtComparison();
    const first = args[this.#at++];
    if (first === undefined) throw usageError("missing argument");
    if (isComparison) return yield* settle(compare(shell, first, this.#take(), this.#take()));
    if (this.#at === args.length) return first !== "";
    if (isUnary(first)) return yield* settle(testUnary(shell, first, this.#take()));
    if (first !== "(") return first !== "";

    if (++this.#depth > MOST_PARENTHESES) {
      throw usageError(`nested too deeply (the nesting limit is ${MOST_PARENTHESES})`);
    }
    const result = yield* this.#any();
    this.#depth--;
    if (!this.#accept(")")) throw usageError("missing ')'");
    return result;
  }

  #isAtComparison(): boolean {
    const { args } = this;
    const at = this.#at;
    if (at + 2 >= args.length || !isBinary(args[at + 1]!)) return false;
    // In `( = = = )` and `! = = =`, the comparison starts one word later.
    const mayLead = args[at] === "(" || args[at] === "!";
    return !(mayLead && at + 3 < args.length && isBinary(args[at + 2]!));
  }

  #take(): string {
    return this.args[this.#at++]!;
  }

  #accept(word: string): boolean {
    const isNext = this.args[this.#at] === word;
    if (isNext) this.#at++;
    return isNext;
  }
}
