import type { Stdio } from "../tool/stdio.js";
import { failureOf } from "../host-error.js";
import type { MountedImage } from "./mounted-image.js";
import type { Arguments } from "./words.js";

/** What a command can reach. */
export interface Session {
  readonly stdio: Stdio;
  /** The mounted image. Throws if there is none. */
  readonly image: MountedImage;
  mount(path: string): Promise<void>;
  unmount(): Promise<void>;
  /** The bytes that standard input holds for this command. */
  text(): AsyncIterable<Uint8Array>;
}

/** One declaration gives a command's parsing, its help and its work. */
export interface Command {
  readonly name: string;
  /** Each form of the command's words, and what it does. */
  readonly usage: readonly (readonly [words: string, summary: string])[];
  readonly flags?: readonly string[];
  /** Whether the first word is an operand even if it looks like a flag, as in `chmod -w`. */
  readonly dashedOperand?: boolean;
  readonly operands: readonly [least: number, most: number];
  /** Whether this use leaves the image alone, so that it needs no lock. By default, no. */
  onlyReads?(args: Arguments): boolean;
  /** Whether it leaves no freed block uncommitted, so that a later commit gives the same layout. */
  readonly onlyAdds?: boolean;
  run(session: Session, args: Arguments): void | Promise<void>;
}

/** Runs `action` on each path. A failure is reported under that path, and the rest go on. */
export async function forEachPath(
  stdio: Stdio,
  paths: readonly string[],
  action: (path: string) => void | Promise<void>,
): Promise<void> {
  for (const path of paths) {
    try {
      await action(path);
    } catch (error) {
      stdio.fail(failureOf(path, error));
    }
  }
}

/** The result of `action`, whose failure is named after `path`. */
export function about<T>(path: string, action: (path: string) => T): T {
  try {
    return action(path);
  } catch (error) {
    throw failureOf(path, error);
  }
}
