import type { Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import type { CommandContext } from "../../../command/context.js";
import { compilePattern, type Pattern } from "../../../text/pattern.js";
import { readList } from "../list-file.js";

/** `--include`, `--exclude` and their kin. The last rule that matches a name decides. */
export class NameFilter {
  readonly #fileRules: { readonly pattern: Pattern; readonly isIncluded: boolean }[] = [];
  readonly #excludedDirectories: Pattern[] = [];

  static *read(context: CommandContext, given: readonly GivenOption[]): Task<NameFilter> {
    const filter = new NameFilter();
    for (const { key, value } of given) {
      if (key === "excludeDir") {
        filter.#excludedDirectories.push(compilePattern(value.replace(/(?<=[^/])\/+$/, "")));
      } else if (key === "include" || key === "exclude" || key === "excludeFrom") {
        for (const glob of key === "excludeFrom" ? yield* readList(context, value) : [value]) {
          filter.#fileRules.push({ pattern: compilePattern(glob), isIncluded: key === "include" });
        }
      }
    }
    return filter;
  }

  admitsFile(name: string): boolean {
    const rule = this.#fileRules.findLast(({ pattern }) => matchesTail(pattern, name));
    return rule ? rule.isIncluded : !this.#fileRules[0]?.isIncluded;
  }

  admitsDirectory(name: string): boolean {
    return !this.#excludedDirectories.some((pattern) => matchesTail(pattern, name));
  }
}

/** Whether it matches all of `path`, or all that follows one of its slashes. */
function matchesTail(pattern: Pattern, path: string): boolean {
  let start = 0;
  while (!pattern.matches(path.slice(start))) {
    start = path.indexOf("/", start) + 1;
    if (start === 0) return false;
  }
  return true;
}
