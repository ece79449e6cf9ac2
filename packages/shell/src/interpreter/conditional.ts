/* `[[ ... ]]` and `(( ... ))`. */
import type { Task } from "@pennos/kernel";
import {
  compareIntegers,
  isIntegerOperator,
  testBinary,
  testUnary,
} from "../builtins/predicates.js";
import { ArithmeticError } from "../arithmetic/integer.js";
import { compileArithmetic } from "../expansion/arithmetic.js";
import { compilePatternWord, compileText, type Expansion } from "../expansion/text.js";
import { RegexError } from "../regex/regex.js";
import { ShellError } from "../state/errors.js";
import { ShellArray } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import type { CommandOf, Condition, Word } from "../syntax/tree.js";
import type { Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { after, isTask, settle, type Eventually } from "./eventually.js";
import { RegexCache } from "./regex-cache.js";
import { report } from "./report.js";
import { compileAtDepth } from "./stack.js";

type Test = (shell: Shell) => Eventually<boolean>;

/** A fault in the expression fails the command, and not the script. */
export function compileArithmeticCommand({ expression, line }: CommandOf<"arithmetic">): Step {
  const evaluate = compileArithmetic(expression);
  return compileTest((shell) => after(evaluate(shell), (value) => value !== 0), line);
}

export function compileConditional({ condition, line }: CommandOf<"conditional">): Step {
  return compileTest(compileCondition(condition), line);
}

function compileTest(test: Test, line: number): Step {
  return (shell) => {
    shell.line = line;
    let result;
    try {
      result = test(shell);
    } catch (error) {
      return fail(shell, error);
    }
    return isTask(result) ? finishTest(shell, result) : conclude(shell, Number(!result));
  };
}

function* finishTest(shell: Shell, testing: Task<boolean>): Task {
  let result;
  try {
    result = yield* testing;
  } catch (error) {
    return yield* fail(shell, error);
  }
  yield* settle(conclude(shell, Number(!result)));
}

function* fail(shell: Shell, error: unknown): Task {
  const isArithmetic = error instanceof ShellError && error.cause instanceof ArithmeticError;
  if (!isArithmetic && !(error instanceof RegexError)) throw error;
  yield* report(shell, error);
  yield* settle(conclude(shell, isArithmetic ? 1 : 2));
}

function compileCondition(condition: Condition): Test {
  switch (condition.kind) {
    case "all":
    case "any":
      return compileChain(condition.conditions.map(compileCondition), condition.kind === "any");
    case "group":
      return compileAtDepth(condition.depth, (): Test => {
        const test = compileCondition(condition.condition);
        return (shell) => after(test(shell), (result) => result !== condition.isNegated);
      });
    case "unary": {
      const operandOf = compileText(condition.operand);
      return (shell) =>
        after(operandOf(shell), (text) => testUnary(shell, condition.operator, text));
    }
    case "binary":
      return compileBinary(condition.left, condition.operator, condition.right);
  }
}

/** Stops at the first test whose result is `decisive`. */
function compileChain(tests: readonly Test[], decisive: boolean): Test {
  return function* (shell) {
    for (const test of tests) {
      const result = test(shell);
      if ((isTask(result) ? yield* result : result) === decisive) return decisive;
    }
    return !decisive;
  };
}

function compileBinary(left: Word, operator: string, right: Word): Test {
  const leftOf = compileText(left);
  if (operator === "=~") return compileRegexMatch(leftOf, right);
  if (operator.endsWith("=")) {
    const patternOf = compilePatternWord(right);
    return (shell) =>
      after(leftOf(shell), (text) =>
        after(patternOf(shell), (pattern) => pattern.matches(text) === (operator !== "!=")),
      );
  }
  const rightOf = compileText(right);
  const isNumeric = isIntegerOperator(operator);
  return (shell) =>
    after(leftOf(shell), (first) =>
      after(rightOf(shell), (second) => {
        if (!isNumeric) return testBinary(shell, first, operator, second);
        const { calculator } = shell;
        return compareIntegers(calculator.evaluate(first), operator, calculator.evaluate(second));
      }),
    );
}

function compileRegexMatch(textOf: Expansion, expression: Word): Test {
  const escape = (text: string) => text.replace(/[\\^$.*+?()[{|]/g, "\\$&");
  const sourceOf = compileText(expression, { escape });
  return function* (shell) {
    const text = yield* settle(textOf(shell));
    const source = yield* settle(sourceOf(shell));
    const regex = (shell.regexCache ??= new RegexCache(shell.sys)).find(source);
    const match = yield* regex.search(text);
    const groups = match ? Array.from(match, (group) => group ?? "") : [];
    shell.variables.setValue("BASH_REMATCH", ShellArray.of(groups));
    return match !== null;
  };
}
