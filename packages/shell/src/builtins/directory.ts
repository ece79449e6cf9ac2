/* `cd` and `pwd`. The shell remembers the path that it came by, so `cd ..` undoes `cd link`. */
import { SystemError, type Task } from "@pennos/kernel";
import type { GivenOption } from "../command/arguments.js";
import { CommandError, orQuit, unlessError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quoteIfNeeded } from "../command/quote.js";
import type { Shell } from "../state/shell.js";
import { isWithin } from "../text/path.js";
import { printLines, withOptions } from "./builtin.js";

const options = {
  logical: flag("L", "keep symbolic links in the path (the default)"),
  physical: flag("P", "resolve symbolic links"),
};

export const cd = withOptions({
  name: "cd",
  summary: "change the working directory",
  operands: "[DIRECTORY]",
  description:
    "With no DIRECTORY it goes to $HOME, and with '-' back to $OLDPWD. A relative name is looked " +
    "for in each directory of $CDPATH first.",
  options: { ...options, exact: flag("e", "with -P, fail if the new directory has no path") },
  example: { script: "cd /tmp; pwd", output: "/tmp\n" },
  *run(shell, { exact }, [operand, extra], { given }) {
    if (extra !== undefined) throw new CommandError("too many arguments");
    const target = operand ?? required(shell, "HOME");
    yield* changeDirectory(shell, target, isPhysical(given));
    return Number(exact && shell.directory === "");
  },
});

export function* changeDirectory(shell: Shell, operand: string, resolvesLinks: boolean): Task {
  const { sys, variables } = shell;
  const target = operand === "-" ? required(shell, "OLDPWD") : operand;
  const found = yield* searchCdPath(shell, target);
  const isResolved = resolvesLinks || shell.directory === "";
  const path = found ?? (target || ".");

  const old = variables.get("PWD") ?? shell.directory;
  const logical = isResolved ? path : yield* orQuit(quoteIfNeeded(target), resolve(shell, path));
  yield* orQuit(quoteIfNeeded(target), sys.chdir(logical));
  shell.directory = isResolved ? ((yield* unlessError(sys.getcwd())) ?? "") : logical;
  variables.set("OLDPWD", old);
  variables.setAttributes("OLDPWD", { isExported: true });
  variables.set("PWD", shell.directory);
  if (found !== undefined || operand === "-") yield* printLines(shell, [shell.directory]);
}

/** Of `-L` and `-P`, the later wins. */
function isPhysical(given: readonly GivenOption[]): boolean {
  return given.findLast(({ key }) => key in options)?.key === "physical";
}

function required({ variables }: Shell, name: string): string {
  const path = variables.get(name);
  if (path === undefined) throw new CommandError(`${name} is not set`);
  return path;
}

export const pwd = withOptions({
  name: "pwd",
  summary: "print the working directory",
  options,
  example: { script: "cd /etc; pwd", output: "/etc\n" },
  *run(shell, _options, _operands, { given }) {
    const isLogical = !isPhysical(given);
    const remembered = shell.directory || shell.variables.get("PWD");
    const found = yield* workingDirectory(shell, isLogical ? remembered : undefined);
    // A directory that has been removed has no path, but the one that led to it is still known.
    const path = found ?? ((isLogical && shell.directory) || (yield* shell.sys.getcwd()));
    yield* printLines(shell, [path]);
  },
});

/** `claimed` if it is a plain path to the working directory, and otherwise the kernel's path. */
export function* workingDirectory({ sys }: Shell, claimed?: string): Task<string | undefined> {
  const actual = yield* unlessError(sys.getcwd());
  const isPlain = claimed?.startsWith("/") && !/\/\.\.?(\/|$)/.test(claimed);
  if (!claimed || !isPlain || claimed === actual) return actual;
  return (yield* unlessError(sys.realpath(claimed))) === actual ? claimed : actual;
}

/** `path` as it is shown to the user, with `~` for the home directory. */
export function withTilde({ variables }: Shell, path: string): string {
  const home = variables.get("HOME")?.replace(/\/$/, "");
  return home && isWithin(home, path) ? `~${path.slice(home.length)}` : path;
}

/** Undefined if the name is to be taken from the working directory. */
function* searchCdPath({ sys, variables }: Shell, target: string): Task<string | undefined> {
  if (/^(\/|\.\.?(\/|$)|$)/.test(target)) return undefined;
  for (const directory of variables.get("CDPATH")?.split(":") ?? []) {
    const path = `${directory || "."}/${target}`;
    const stat = yield* unlessError(sys.stat(path));
    if (stat?.type === "directory") return directory ? path : undefined;
  }
  return undefined;
}

/** The absolute path, with each `..` cancelling the name before it, which must be a directory. */
function* resolve({ sys, directory }: Shell, path: string): Task<string> {
  const names = path.startsWith("/") ? [] : directory.split("/").filter(Boolean);
  let known = names.length;
  for (const name of path.split("/")) {
    if (name === "..") {
      const stat = names.length > known ? yield* sys.stat(`/${names.join("/")}`) : undefined;
      if (stat && stat.type !== "directory") throw new SystemError("ENOTDIR");
      names.pop();
      known = names.length;
    } else if (name !== "" && name !== ".") {
      names.push(name);
    }
  }
  return `/${names.join("/")}`;
}
