/* Defining and calling functions. */
import type { Task } from "@pennos/kernel";
import { ShellError } from "../state/errors.js";
import { weighFields } from "../state/memory.js";
import type { Frame, Shell, ShellFunction } from "../state/shell.js";
import { LEVELS_PER_STACK } from "../syntax/parser.js";
import { sourceText } from "../syntax/source.js";
import type { CommandOf } from "../syntax/tree.js";
import { compile, type Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { isTask } from "./eventually.js";

/** About what one character of a function comes to, once compiled. */
const BYTES_PER_CHARACTER = 64;

export function compileDefinition({ name, body, span }: CommandOf<"function">): Step {
  let compiled: Step | undefined;
  // A script may define many more functions than it calls.
  const lazyBody: Step = (shell) => (compiled ??= compile(body))(shell);
  return (shell) => {
    setFunction(shell, name, { body: lazyBody, text: sourceText(span), file: shell.file });
    return conclude(shell, 0);
  };
}

/** With undefined, removes the function. */
export function setFunction(shell: Shell, name: string, defined: ShellFunction | undefined): void {
  const weigh = (known?: ShellFunction) => (known ? known.text.length + name.length : 0);
  shell.memory.add(BYTES_PER_CHARACTER * (weigh(defined) - weigh(shell.functions.get(name))));
  if (defined) shell.functions.set(name, defined);
  else shell.functions.delete(name);
}

export function callFunction(shell: Shell, called: ShellFunction, argv: string[]): Task<number> {
  return enter(shell, call(shell, called, argv));
}

function* call(shell: Shell, called: ShellFunction, argv: string[]): Task<number> {
  const { positionals, positionalBytes, loopDepth, mayReturn, file, line } = shell;
  const frame: Frame = { name: argv[0]!, caller: shell.frame, locals: undefined };
  shell.depth++;
  shell.frame = frame;
  shell.positionalBytes = shell.loopDepth = 0;
  shell.mayReturn = true;
  shell.file = called.file;
  try {
    setPositionals(shell, argv.slice(1));
    const pending = called.body(shell);
    if (isTask(pending)) yield* pending;
    shell.jump = undefined;
    shell.file = file;
    shell.line = line;
    return shell.status;
  } finally {
    if (frame.locals) shell.variables.restore(frame.locals);
    shell.memory.add(-shell.positionalBytes);
    shell.depth--;
    shell.frame = frame.caller;
    shell.positionals = positionals;
    shell.positionalBytes = positionalBytes;
    shell.loopDepth = loopDepth;
    shell.mayReturn = mayReturn;
  }
}

export function setPositionals(shell: Shell, values: readonly string[]): void {
  const bytes = weighFields(values);
  shell.memory.add(bytes - shell.positionalBytes);
  shell.positionalBytes = bytes;
  shell.positionals = values;
}

/** Runs the text of an `eval`, a `.` or a trap, which count as calls against the nesting limit. */
export function* runNested<Result>(shell: Shell, task: Task<Result>): Task<Result> {
  const entered = enter(shell, task);
  shell.depth++;
  try {
    return yield* entered;
  } finally {
    shell.depth--;
  }
}

function enter<Result>({ sys, depth }: Shell, task: Task<Result>): Task<Result> {
  const { nesting } = sys.limits;
  if (depth >= nesting)
    throw new ShellError(`too many nested calls (the nesting limit is ${nesting})`, 2);
  return (depth + 1) % (LEVELS_PER_STACK / 2) === 0 ? sys.onFreshStack(task) : task;
}
