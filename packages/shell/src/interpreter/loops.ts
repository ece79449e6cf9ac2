/* `while`, `until`, `for` and `for ((...))`. */
import type { Task } from "@pennos/kernel";
import { compileWords, type WordsExpansion } from "../expansion/words.js";
import { weighFields } from "../state/memory.js";
import type { Shell } from "../state/shell.js";
import type { CommandOf, Word } from "../syntax/tree.js";
import { assignPlace } from "./assignment.js";
import { compile, type Step } from "./compile.js";
import { asCondition } from "./conclude.js";
import { compileArithmeticCommand } from "./conditional.js";
import { after, isTask, settle } from "./eventually.js";

export function compileWhile({ isUntil, condition, body }: CommandOf<"while">): Step {
  const test = asCondition(compile(condition));
  const run = compile(body);
  return (shell) => repeat(shell, test, isUntil, run);
}

export function compileArithmeticFor({ clauses, body, line }: CommandOf<"arithmeticFor">): Step {
  const compileClause = (expression: Word): Step => {
    const isBlank = expression.every((part) => part.kind === "text" && part.text.trim() === "");
    if (isBlank) return (shell) => void (shell.status = 0);
    return asCondition(compileArithmeticCommand({ kind: "arithmetic", expression, line }));
  };
  const [start, test, advance] = clauses.map(compileClause) as [Step, Step, Step];
  const run = compile(body);
  return (shell) => after(start(shell), () => repeat(shell, test, false, run, advance));
}

function* repeat(shell: Shell, test: Step, isUntil: boolean, body: Step, advance?: Step): Task {
  let status = 0;
  shell.loopDepth++;
  try {
    for (;;) {
      let pending = test(shell);
      if (isTask(pending)) yield* pending;
      if (!shell.jump) {
        if ((shell.status === 0) === isUntil) break;
        if (isTask((pending = body(shell)))) yield* pending;
      }
      status = shell.status;
      if (shell.jump && !goesOn(shell)) break;
      if (isTask((pending = advance?.(shell)))) yield* pending;
    }
    shell.status = status;
  } finally {
    shell.loopDepth--;
  }
}

export function compileFor({ name, words, body, line }: CommandOf<"for">): Step {
  const valuesOf: WordsExpansion = words
    ? compileWords(words)
    : (shell) => [...shell.positionals.all()];
  const run = compile(body);
  const place = { name };
  return function* (shell) {
    shell.line = line;
    const values = yield* settle(valuesOf(shell));
    const bytes = weighFields(values);
    if (values.length === 0) shell.status = 0;
    shell.memory.add(bytes);
    shell.loopDepth++;
    try {
      for (const value of values) {
        assignPlace(shell, place, value);
        const pending = run(shell);
        if (isTask(pending)) yield* pending;
        if (shell.jump && !goesOn(shell)) break;
      }
    } finally {
      shell.loopDepth--;
      shell.memory.add(-bytes);
    }
  };
}

/** Takes this loop's share of a jump, and says whether the loop has another turn. */
function goesOn(shell: Shell): boolean {
  const jump = shell.jump!;
  if (jump.kind === "return" || --jump.loops > 0) return false;
  shell.jump = undefined;
  return jump.kind === "continue";
}
