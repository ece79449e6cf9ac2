/* Defining and calling functions. */
import type { Task } from "@pennos/kernel";
import { ShellError, ShellExit } from "../state/errors.js";
import { weighFields } from "../state/memory.js";
import { Positionals } from "../state/positionals.js";
import type { Shell, ShellFunction } from "../state/shell.js";
import { sourceText } from "../syntax/source.js";
import type { CommandOf } from "../syntax/tree.js";
import { compile, type Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { isTask, later, type Eventually } from "./eventually.js";
import { report } from "./report.js";
import { levelsAfterCall } from "./stack.js";

/** About what one character of a function comes to, once compiled. */
const BYTES_PER_CHARACTER = 64;

export function compileDefinition({ name, body, span }: CommandOf<"function">): Step {
  let compiled: Step | undefined;
  // A script may define many more functions than it calls.
  const lazyBody: Step = (shell) => (compiled ??= compile(body))(shell);
  return (shell) => {
    if (shell.builtins.get(name)?.isSpecial) {
      throw new ShellError(`${name}: a function cannot take the name of a special built-in`, 2);
    }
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
  if (shell.variables.find(`BASH_FUNC_${name}%%`)) exportFunction(shell, name, defined);
}

/** Puts a function in the environment as bash does, or with undefined takes it out. */
export function exportFunction(
  { variables }: Shell,
  name: string,
  defined: ShellFunction | undefined,
): void {
  const key = `BASH_FUNC_${name}%%`;
  if (!defined) return variables.unset(key);
  variables.set(key, `() ${defined.text}`);
  variables.setAttributes(key, { isExported: true });
}

/** `depth` is how deeply the calling command is nested in its syntax. */
export function callFunction(
  shell: Shell,
  called: ShellFunction,
  argv: string[],
  depth: number,
): Eventually<number> {
  const levels = levelsAfterCall(shell, depth);
  if (levels > 0) return call(shell, called, argv, levels);
  return shell.sys.onFreshStack(later(() => call(shell, called, argv, 0)));
}

function call(
  shell: Shell,
  called: ShellFunction,
  argv: string[],
  levels: number,
): Eventually<number> {
  pushFrame(shell, argv[0]!, called.file);
  shell.stackLevels = levels;
  try {
    setPositionals(shell, argv, 1);
    const pending = called.body(shell);
    if (isTask(pending)) return finishCall(shell, pending);
  } catch (error) {
    return abandonCall(shell, error);
  }
  return popFrame(shell);
}

function* finishCall(shell: Shell, pending: Task): Task<number> {
  try {
    yield* pending;
  } catch (error) {
    return yield* abandonCall(shell, error);
  }
  return popFrame(shell);
}

/** The error is reported before the frame goes, while the function's file and line are current. */
function* abandonCall(shell: Shell, error: unknown): Task<never> {
  // The EXIT trap sees the local variables of the calls that `exit` ends.
  if (error instanceof ShellExit) shell.frame!.locals = undefined;
  try {
    throw yield* report(shell, error);
  } finally {
    popFrame(shell);
  }
}

function pushFrame(shell: Shell, name: string, definedIn: string | undefined): void {
  const { positionals, positionalBytes, loopDepth, stackLevels, mayReturn, file, line } = shell;
  const saved = { positionals, positionalBytes, loopDepth, stackLevels, mayReturn, file, line };
  const held = shell.memory.beginCall();
  shell.frame = { name, caller: shell.frame, locals: undefined, options: undefined, saved, held };
  shell.depth++;
  shell.positionalBytes = shell.loopDepth = 0;
  shell.mayReturn = true;
  shell.file = definedIn;
}

function popFrame(shell: Shell): number {
  const { caller, locals, options, saved, held } = shell.frame!;
  if (options) Object.assign(shell.options, options);
  if (locals) shell.variables.restore(locals);
  shell.memory.add(-shell.positionalBytes);
  shell.memory.endCall(held);
  shell.frame = caller;
  shell.depth--;
  shell.endReturn();
  shell.positionals = saved.positionals;
  shell.positionalBytes = saved.positionalBytes;
  shell.loopDepth = saved.loopDepth;
  shell.stackLevels = saved.stackLevels;
  shell.mayReturn = saved.mayReturn;
  shell.file = saved.file;
  shell.line = saved.line;
  return shell.status;
}

/** `$1` is `values[start]`. */
export function setPositionals(shell: Shell, values: readonly string[], start = 0): void {
  const bytes = weighFields(values);
  shell.memory.add(bytes - shell.positionalBytes);
  shell.positionalBytes = bytes;
  shell.positionals = new Positionals(values, start);
}
