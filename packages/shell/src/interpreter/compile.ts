/* Turns the syntax tree into closures, once, so that running a command does not inspect it again. */
import type { Task } from "@pennos/kernel";
import type { Shell } from "../state/shell.js";
import type { Command, CommandOf } from "../syntax/tree.js";
import { compileCase, compileIf } from "./branches.js";
import { asCondition, conclude } from "./conclude.js";
import { compileArithmeticCommand, compileConditional } from "./conditional.js";
import { after, isTask, type Eventually } from "./eventually.js";
import { compileDefinition } from "./functions.js";
import { compileArithmeticFor, compileFor, compileWhile } from "./loops.js";
import { compileBackground, compilePipeline, compileSubshell } from "./pipeline.js";
import { compileRedirected } from "./redirection.js";
import { compileSimple } from "./simple-command.js";
import { compileAtDepth } from "./stack.js";
import { closingSubstitutions } from "./process-substitution.js";
import { compileTimed } from "./timing.js";

/** Runs a command, and leaves its status in `shell.status`. */
export type Step = (shell: Shell) => Eventually;

/** `isLast` says that the process ends after this command, which may therefore take it over. */
export function compile(command: Command, isLast = false): Step {
  return closingSubstitutions(command, compileKind(command, isLast));
}

function compileKind(command: Command, isLast: boolean): Step {
  switch (command.kind) {
    case "simple":
      return compileSimple(command, isLast);
    case "list":
      return compileAtDepth(command.depth, () => compileList(command.items, isLast));
    case "andOr":
      return compileAndOr(command, isLast);
    case "not":
      return compileNot(command.body);
    case "pipeline":
      return compilePipeline(command);
    case "timed":
      return compileTimed(command);
    case "background":
      return compileBackground(command);
    case "subshell":
      return compileSubshell(command, isLast);
    case "redirected":
      return compileRedirected(command, isLast);
    case "if":
      return compileIf(command, isLast);
    case "case":
      return compileCase(command, isLast);
    case "while":
      return compileWhile(command);
    case "for":
      return compileFor(command);
    case "arithmeticFor":
      return compileArithmeticFor(command);
    case "function":
      return compileDefinition(command);
    case "arithmetic":
      return compileArithmeticCommand(command);
    case "conditional":
      return compileConditional(command);
  }
}

function compileList(items: readonly Command[], isLast: boolean): Step {
  if (items.length === 0) return (shell) => conclude(shell, 0);
  return sequence(items.map((item, index) => compile(item, isLast && index === items.length - 1)));
}

function compileAndOr({ first, rest }: CommandOf<"andOr">, isLast: boolean): Step {
  const links = rest.map(({ isAnd, command }, index): Step => {
    const isFinal = index === rest.length - 1;
    const step = isFinal ? compile(command, isLast) : asCondition(compile(command));
    return (shell) => ((shell.status === 0) === isAnd ? step(shell) : undefined);
  });
  return sequence([asCondition(compile(first)), ...links]);
}

function compileNot(body: Command): Step {
  const step = asCondition(compile(body));
  return (shell) =>
    after(step(shell), () => {
      if (!shell.jump) shell.status = Number(shell.status === 0);
    });
}

/** Runs steps in turn, until one of them jumps. */
function sequence(steps: readonly Step[]): Step {
  if (steps.length === 1) return steps[0]!;

  function* finish(shell: Shell, current: Task, next: number): Task {
    yield* current;
    for (let i = next; i < steps.length && !shell.jump; i++) {
      const pending = steps[i]!(shell);
      if (isTask(pending)) yield* pending;
    }
  }

  return (shell) => {
    for (let i = 0; i < steps.length && !shell.jump; i++) {
      const pending = steps[i]!(shell);
      if (isTask(pending)) return i + 1 < steps.length ? finish(shell, pending, i + 1) : pending;
    }
  };
}
