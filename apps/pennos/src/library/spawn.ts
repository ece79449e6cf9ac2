import type { Kernel, Signal, StartOptions } from "@pennos/kernel";
import { startTopShell } from "../top-shell.js";
import { checkDeadline, supervise } from "./deadline.js";
import type { ExecOptions } from "./exec.js";
import { inputFrom, readableOutput, writableInput } from "./streams.js";

/** A running command. If its output is not read, it blocks, as it would on a pipe. */
export interface Job {
  readonly pid: number;
  /** Close it to end the input. If the `stdin` option was given, it takes nothing. */
  readonly stdin: WritableStream<string | Uint8Array>;
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  /** As `exec()` gives it, once the disk is committed. */
  readonly status: Promise<number>;
  /** Signals the command and all that it started. By default with SIGTERM. */
  kill(signal?: Signal): void;
}

export function spawn(
  kernel: Kernel,
  command: string,
  login: StartOptions,
  options: ExecOptions,
): Job {
  checkDeadline(options);
  const [stdin, written] = writableInput();
  const [stdout, output] = readableOutput();
  const [stderr, errors] = readableOutput();
  if (options.stdin !== undefined) written.close?.();
  const job = startTopShell(kernel, ["sh", "-c", "--", command], {
    ...login,
    stdin: options.stdin === undefined ? written : inputFrom(options.stdin),
    stdout: output,
    stderr: errors,
  });
  const status = supervise(job.status, options, () => job.kill("SIGKILL")).finally(() =>
    kernel.sync(),
  );
  // An abort must not crash an embedder that has no use for the status.
  status.catch(() => {});
  return { pid: job.pid, stdin, stdout, stderr, status, kill: (signal) => job.kill(signal) };
}
