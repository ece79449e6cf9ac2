/* Runs a simple command: expands it, redirects, assigns, and finds what its name stands for. */
import type { Task } from "@pennos/kernel";
import { runBuiltin } from "../builtins/builtin.js";
import type { Shell } from "../state/shell.js";
import type { Scope } from "../state/variables.js";
import type { Span } from "../syntax/source.js";
import type { SimpleCommand } from "../syntax/tree.js";
import { compileArguments, type Argv } from "./arguments.js";
import { assignAll, compileAssignment, type Assigner } from "./assignment.js";
import type { Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { after, isTask, type Eventually } from "./eventually.js";
import { callFunction } from "./functions.js";
import { runExternal } from "./external.js";
import { compileRedirection, isUnattended, Redirections, type Redirector } from "./redirection.js";
import { report } from "./report.js";
import { trace } from "./trace.js";

/** Where a command stands in its script, and what it was given. */
export interface Invocation {
  readonly argv: Argv;
  readonly span: Span;
  readonly isLast: boolean;
}

interface Compiled {
  readonly command: SimpleCommand;
  readonly assigners: readonly Assigner[];
  readonly redirectors: readonly Redirector[];
}

export function compileSimple(command: SimpleCommand, isLast: boolean): Step {
  const { words, line, span, depth } = command;
  const assigners = command.assignments.map(compileAssignment);
  const redirectors = command.redirections.map(compileRedirection);
  const compiled = { command, assigners, redirectors };
  if (words.length === 0 && redirectors.length === 0) return compileAssignmentsOnly(compiled);
  const argvOf = compileArguments(words);
  const isBare = redirectors.length === 0 && assigners.length === 0;

  function run(argv: Argv, shell: Shell): Eventually {
    const invocation = { argv, span, isLast };
    const isDirect = isBare && !shell.options.xtrace;
    const status = isDirect
      ? dispatch(shell, invocation, depth)
      : runInFull(shell, compiled, invocation);
    if (typeof status !== "number") return finishLater(shell, argv, status);
    return finish(shell, argv, status);
  }

  return (shell) => {
    begin(shell, line);
    const argv = argvOf(shell);
    return Array.isArray(argv) ? run(argv, shell) : after(argv, run, shell);
  };
}

function compileAssignmentsOnly(compiled: Compiled): Step {
  const { assigners, command } = compiled;
  const { line, span } = command;
  const assign: Step =
    assigners.length === 1 ? assigners[0]! : (shell) => assignAll(shell, assigners);
  return (shell) => {
    begin(shell, line);
    if (shell.options.xtrace) {
      return finishLater(shell, [], runInFull(shell, compiled, { argv: [], span, isLast: false }));
    }
    const pending = assign(shell);
    return pending === undefined ? conclude(shell, 0) : after(pending, finishAssignment, shell);
  };
}

function begin(shell: Shell, line: number): void {
  shell.line = line;
  shell.substitutionStatus = 0;
}

function finishAssignment(_: void, shell: Shell): Eventually {
  return conclude(shell, shell.substitutionStatus);
}

function finish(shell: Shell, argv: Argv, status: number): Eventually {
  shell.lastArgument = argv[argv.length - 1] ?? "";
  return conclude(shell, status);
}

function* finishLater(shell: Shell, argv: Argv, running: Task<number>): Task {
  const pending = finish(shell, argv, yield* running);
  if (isTask(pending)) yield* pending;
}

/** The name is a special built-in, a function, a built-in or a program, in that order. */
function dispatch(shell: Shell, invocation: Invocation, depth: number): Eventually<number> {
  const { argv } = invocation;
  const name = argv[0];
  if (name === undefined) return shell.substitutionStatus;
  const builtin = shell.builtins.get(name);
  const called = builtin?.isSpecial ? undefined : shell.functions.get(name);
  if (called) return callFunction(shell, called, argv, depth);
  return builtin ? runBuiltin(shell, builtin, invocation) : runExternal(shell, invocation);
}

function* runInFull(shell: Shell, compiled: Compiled, invocation: Invocation): Task<number> {
  const { argv } = invocation;
  const { command, assigners, redirectors } = compiled;
  const isSpecial = shell.builtins.get(argv[0] ?? "")?.isSpecial ?? false;
  const isTemporary = argv.length > 0 && (!isSpecial || (argv[0] === "exec" && argv.length > 1));
  const scope: Scope | undefined = isTemporary && assigners.length > 0 ? new Map() : undefined;
  const isPermanent = isRedirectingExec(shell, argv) || (invocation.isLast && isUnattended(shell));
  const redirections = new Redirections(shell, isPermanent);
  // A permanent redirection keeps no copy of standard error for the trace to use later.
  const isTracedFirst = isPermanent && assigners.length === 0;
  try {
    if (shell.options.xtrace && isTracedFirst) yield* trace(shell, [], argv, 2);
    if (redirectors.length > 0 && !(yield* redirections.apply(redirectors, isSpecial))) return 1;
    const pending = assignAll(shell, assigners, scope);
    if (isTask(pending)) yield* pending;
    if (shell.options.xtrace && !isTracedFirst) {
      yield* trace(shell, command.assignments, argv, redirections.stderr);
    }
    const status = dispatch(shell, invocation, command.depth);
    return isTask(status) ? yield* status : status;
  } catch (error) {
    throw yield* report(shell, error);
  } finally {
    if (scope) shell.variables.restore(scope);
    if (redirectors.length > 0) yield* redirections.undo();
  }
}

/** `exec` with no command is there for its redirections, which then stay. */
function isRedirectingExec(shell: Shell, argv: Argv): boolean {
  const isDirect = argv[0] === "exec" || (argv[0] === "command" && !shell.functions.get("command"));
  return isDirect && /^(command (-p )?(-- )?)*exec( --)?$/.test(argv.join(" "));
}
