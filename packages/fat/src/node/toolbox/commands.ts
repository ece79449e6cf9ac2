import { cat } from "./cat.js";
import { chmod } from "./chmod.js";
import type { Command } from "./command.js";
import { cp } from "./cp.js";
import { mkdir, mv, rm, touch } from "./entries.js";
import { df, mkfs, mount, unmount } from "./images.js";
import { ls } from "./ls.js";
import { map } from "./map.js";
import { parseArguments, UsageError, type Arguments } from "./words.js";

const help: Command = {
  name: "help",
  usage: [["", "show this list; exit or Ctrl-D leaves"]],
  operands: [0, 0],
  onlyReads: () => true,
  run: ({ stdio }) => stdio.write(`${helpText()}\n`),
};

const COMMANDS = [mkfs, mount, unmount, ls, touch, mkdir, rm, mv, chmod, cat, cp, df, map, help];

export function findCommand(name: string | undefined): Command | undefined {
  if (name === "--help") return help;
  return name === "umount" ? unmount : COMMANDS.find((command) => command.name === name);
}

export function helpText(): string {
  const forms = COMMANDS.flatMap(({ name, usage }) =>
    usage.map(([words, summary]) => `  ${`${name} ${words}`.padEnd(32)}${summary}`),
  );
  return `Commands:\n${forms.join("\n")}`;
}

/** The command that `words` call, and its arguments. Throws a UsageError if they do not suit it. */
export function parseCall([name, ...words]: readonly string[]): [Command, Arguments] {
  const command = findCommand(name);
  if (!command) throw new UsageError(`${name}: no such command; 'help' lists them`);
  const lead = command.dashedOperand && words[0] !== "--" ? words.splice(0, 1) : [];
  try {
    const { operands, flags } = parseArguments(words, command.flags ?? []);
    const args = { operands: [...lead, ...operands], flags };
    const [least, most] = command.operands;
    if (args.operands.length < least || args.operands.length > most) throw new UsageError();
    return [command, args];
  } catch (error) {
    throw withUsage(command, error);
  }
}

/** Adds a command's usage to a UsageError. Any other error stays as it is. */
export function withUsage({ name, usage }: Command, error: unknown): unknown {
  if (!(error instanceof UsageError)) return error;
  const forms = usage.map(([words]) => `${name} ${words}`.trim()).join("  or  ");
  return new UsageError(`${error.message && `${error.message}; `}usage: ${forms}`);
}
