import type { Command } from "commander";
import { describeError } from "../host-error.js";
import { Stdio, type Streams } from "./stdio.js";

/** The usual exit status for bad arguments. */
export const USAGE_STATUS = 2;

/** A program for the host's command line. */
export interface Tool {
  /** The exit status for bad arguments. By default 2. */
  readonly usageStatus?: number;
  /** The exit status when `run` throws. By default 1. */
  readonly failureStatus?: number;
  /** Adds the description, operands and options. */
  declare(command: Command): void;
  /** Does the work, and gives the exit status. `command.error()` refuses the arguments. */
  run(command: Command, stdio: Stdio): Promise<number>;
  /** As `run`, for arguments that are plain operands: loading the parser takes as long as most runs. */
  shortcut?(args: readonly string[], stdio: Stdio): Promise<number> | undefined;
}

/**
 * Runs a tool with `args`, and gives its exit status. `name` starts its messages. The binary that
 * holds the tool knows the `version`, for `--version`.
 */
export type Main = (
  args: readonly string[],
  name?: string,
  version?: string,
  streams?: Streams,
) => Promise<number>;

/** Makes a tool's main function, with `--help`, `--version`, and errors in one line. */
export function toolMain(defaultName: string, tool: Tool): Main {
  return async (args, name = defaultName, version, streams = process) => {
    const stdio = new Stdio(name, streams);
    try {
      return await (tool.shortcut?.(args, stdio) ?? parseAndRun(tool, args, version, stdio));
    } catch (error) {
      stdio.fail(error);
      return tool.failureStatus ?? 1;
    }
  };
}

/** The result of `parse`, whose failure counts as a wrong command line. */
export function asUsage<Result>(command: Command, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    return command.error(describeError(error));
  }
}

async function parseAndRun(
  tool: Tool,
  args: readonly string[],
  version: string | undefined,
  stdio: Stdio,
): Promise<number> {
  // Loaded only here, so that a program that wants no more than FileDevice does not pay for it.
  const { Command, CommanderError } = await import("commander");
  let help = "";
  const command = new Command(stdio.name).exitOverride().configureOutput({
    writeOut: (text) => (help += text),
    outputError: (text) => {
      const message = text.replace(/^error: /, "").trim();
      stdio.warn(`${message.replaceAll("\n", " ")} (see '${stdio.name} --help')`);
    },
  });
  if (version !== undefined) command.version(version);
  tool.declare(command);
  try {
    return await tool.run(command.parse(args, { from: "user" }), stdio);
  } catch (error) {
    // Commander also throws to end the run after --help and --version.
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) return tool.usageStatus ?? USAGE_STATUS;
    await stdio.write(help);
    return 0;
  }
}
