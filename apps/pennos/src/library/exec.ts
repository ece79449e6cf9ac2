import { statusOf, type Kernel, type StartOptions } from "@pennos/kernel";
import { startTopShell } from "../top-shell.js";
import { Capture, type Output } from "./capture.js";
import { checkDeadline, supervise, type Deadline } from "./deadline.js";
import { inputFrom, type Input } from "./streams.js";

/** Who a command runs as, and where. */
export interface RunOptions {
  readonly user?: string;
  /** By default the user's home. */
  readonly cwd?: string;
  /** Added to the user's variables and the system's. */
  readonly env?: Readonly<Record<string, string>>;
}

/** How to run one command. */
export interface ExecOptions extends RunOptions, Deadline {
  readonly stdin?: Input;
}

/** How a command ended, and what it printed. */
export interface ExecResult extends Output {
  /** The exit status; 128 plus a signal's number; or 124 after a timeout. */
  readonly status: number;
}

export const RUN_KINDS = { user: "a string", cwd: "a string", env: "an object" } as const;
export const COMMAND_KINDS = {
  stdin: "a string, a Uint8Array or a stream",
  timeout: "a number",
  signal: "an AbortSignal",
} as const;

export async function exec(
  kernel: Kernel,
  command: string,
  login: StartOptions,
  options: ExecOptions,
  outputLimit: number,
): Promise<ExecResult> {
  checkDeadline(options);
  const kill = () => job.kill("SIGKILL");
  const capture = new Capture(outputLimit, kill);
  const { stdout, stderr } = capture;
  const stdin = inputFrom(options.stdin);
  const job = startTopShell(kernel, ["sh", "-c", "--", command], {
    ...login,
    stdin,
    stdout,
    stderr,
  });
  return resultOf(await supervise(job.status, options, kill).finally(() => kernel.sync()), capture);
}

export function resultOf(status: number, capture: Capture): ExecResult {
  // A command may end before the kill reaches it, and its output was still cut short.
  const killed = statusOf({ kind: "signaled", signal: "SIGKILL" });
  return { status: capture.hasOverflowed ? killed : status, ...capture.take() };
}
