/* `if` and `case`. */
import type { Task } from "@pennos/kernel";
import { compilePatternWord, compileText } from "../expansion/text.js";
import type { Shell } from "../state/shell.js";
import type { CommandOf } from "../syntax/tree.js";
import { Pattern } from "../text/pattern.js";
import { compile, type Step } from "./compile.js";
import { asCondition, conclude } from "./conclude.js";
import { after, isTask, settle, type Eventually } from "./eventually.js";

export function compileIf({ branches, otherwise }: CommandOf<"if">, isLast: boolean): Step {
  const conditions = branches.map(({ condition }) => asCondition(compile(condition)));
  const bodies = branches.map(({ body }) => compile(body, isLast));
  const fallback: Step = otherwise
    ? compile(otherwise, isLast)
    : (shell) => void (shell.status = 0);

  function* finish(shell: Shell, current: Task, index: number): Task {
    yield* current;
    while (!shell.jump && shell.status !== 0 && ++index < conditions.length) {
      const pending = conditions[index]!(shell);
      if (isTask(pending)) yield* pending;
    }
    const pending = shell.jump ? undefined : (bodies[index] ?? fallback)(shell);
    if (isTask(pending)) yield* pending;
  }

  return (shell) => {
    for (let index = 0; index < conditions.length; index++) {
      const pending = conditions[index]!(shell);
      if (isTask(pending)) return finish(shell, pending, index);
      if (shell.jump) return;
      if (shell.status === 0) return bodies[index]!(shell);
    }
    return fallback(shell);
  };
}

export function compileCase({ subject, items, line }: CommandOf<"case">, isLast: boolean): Step {
  const subjectOf = compileText(subject);
  const isPlain = items.every(({ terminator }) => terminator === ";;");
  const bodies = items.map(({ body }) => compile(body, isLast && isPlain));
  const choices = items.flatMap(({ patterns }, item) =>
    patterns.map((pattern) => ({ item, patternOf: compilePatternWord(pattern) })),
  );

  /** The first item after `previous` that has a pattern matching `text`. */
  function choose(shell: Shell, text: string, previous = -1): Eventually<number | undefined> {
    for (let index = 0; index < choices.length; index++) {
      const { item, patternOf } = choices[index]!;
      if (item <= previous) continue;
      const pattern = patternOf(shell);
      if (!(pattern instanceof Pattern)) return finishChoosing(shell, text, pattern, index);
      if (pattern.matches(text)) return item;
    }
  }

  function* finishChoosing(shell: Shell, text: string, current: Task<Pattern>, index: number) {
    if ((yield* current).matches(text)) return choices[index]!.item;
    for (const { item, patternOf } of choices.slice(index + 1)) {
      if ((yield* settle(patternOf(shell))).matches(text)) return item;
    }
    return undefined;
  }

  function* fallThrough(shell: Shell, text: string, first: Eventually<number | undefined>): Task {
    let item = yield* settle(first);
    if (item === undefined) return yield* settle(conclude(shell, 0));
    while (item !== undefined && item < items.length) {
      yield* settle(bodies[item]!(shell));
      const terminator: string = items[item]!.terminator;
      if (shell.jump || terminator === ";;") return;
      item = terminator === ";&" ? item + 1 : yield* settle(choose(shell, text, item));
    }
  }

  function run(text: string, shell: Shell): Eventually {
    const item = choose(shell, text);
    if (isTask(item) || !isPlain) return fallThrough(shell, text, item);
    return item === undefined ? conclude(shell, 0) : bodies[item]!(shell);
  }

  return (shell) => {
    shell.line = line;
    const text = subjectOf(shell);
    return typeof text === "string" ? run(text, shell) : after(text, run, shell);
  };
}
