/* Pathname expansion. */
import type { DirectoryEntry, Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { ShellError } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import { compareBytewise } from "../text/collate.js";
import { compilePattern } from "../text/pattern.js";
import { Fields } from "./fields.js";

/** The fields, with each glob replaced by the paths that match it. */
export function* expandGlobs({ shell, list }: Fields, globs: Map<number, string>): Task<string[]> {
  const result = new Fields(shell);
  for (const [index, text] of list.entries()) {
    const pattern = globs.get(index);
    const paths = pattern === undefined ? undefined : yield* glob(shell, pattern);
    if (paths?.length === 0 && shell.options.failglob) throw new ShellError(`no match: ${text}`);
    const isKept = !paths || (paths.length === 0 && !shell.options.nullglob);
    for (const field of isKept ? [text] : paths) result.push(field);
    if (shell.sys.isDue()) yield* shell.sys.checkpoint();
  }
  return result.list;
}

/** The matching paths in order, or undefined if the pattern turns out to have no wildcard. */
function* glob(shell: Shell, pattern: string): Task<string[] | undefined> {
  const components = pattern
    .replace(/\\(.)/gs, (all, next) => (next === "/" ? "/" : all))
    .split("/");
  const patterns = components.map((component) => compilePattern(component));
  if (patterns.every(({ literal }) => literal !== undefined)) return undefined;

  let paths = [""];
  for (const [index, component] of components.entries()) {
    const pattern = patterns[index]!;
    const slash = index + 1 < components.length ? "/" : "";
    const isDeep = component === "**" && shell.options.globstar;
    const showsHidden = shell.options.dotglob || /^\\?\./.test(component);
    const found = new Fields(shell);
    for (const directory of paths) {
      if (pattern.literal !== undefined) {
        found.push(directory + pattern.literal + slash);
      } else if (isDeep) {
        yield* addTree(found, directory, slash === "");
      } else {
        for (const { name } of yield* list(shell, directory, showsHidden)) {
          if (pattern.matches(name)) found.push(directory + name + slash);
        }
      }
    }
    paths = found.list;
  }
  if (patterns.at(-1)!.literal !== undefined) paths = yield* existing(shell, paths);
  return paths.sort(compareBytewise);
}

/** Adds `root` and the directories below it, or with `wantsFiles` everything below it. */
function* addTree(found: Fields, root: string, wantsFiles: boolean): Task {
  const { shell } = found;
  if (wantsFiles && root !== "" && (yield* existing(shell, [root])).length > 0) found.push(root);
  const waiting = [root];
  for (let directory; (directory = waiting.pop()) !== undefined;) {
    if (!wantsFiles) found.push(directory);
    for (const { name, type } of yield* list(shell, directory, shell.options.dotglob)) {
      if (wantsFiles) found.push(directory + name);
      if (type === "directory") waiting.push(`${directory}${name}/`);
    }
  }
}

/** A directory that cannot be read has no matches. */
function* list({ sys }: Shell, directory: string, showsHidden: boolean): Task<DirectoryEntry[]> {
  const entries = (yield* unlessError(sys.readdir(directory || "."))) ?? [];
  yield* sys.checkpoint(entries.length >> 2);
  return showsHidden ? entries : entries.filter(({ name }) => !name.startsWith("."));
}

function* existing({ sys }: Shell, paths: readonly string[]): Task<string[]> {
  const found = [];
  for (const path of paths) {
    if (yield* unlessError(sys.tryStat(path, { follow: false }))) found.push(path);
  }
  return found;
}
