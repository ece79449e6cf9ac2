/* Command substitution, `$(...)`: a pipeline whose last reader is the shell itself. */
import { decodeText, type Task } from "@pennos/kernel";
import type { Expansion } from "../expansion/text.js";
import { joinChunks, NEWLINE } from "../io/chunks.js";
import { awaitForeground } from "../jobs/control.js";
import { Job } from "../jobs/job.js";
import { Interrupt } from "../state/errors.js";
import type { Shell } from "../state/shell.js";
import type { Span } from "../syntax/source.js";
import { soleCommand, textPart, type Command } from "../syntax/tree.js";
import { detach } from "../text/compact.js";
import { compileMembers, startWriters } from "./pipeline.js";

/** Small chunks are joined at this count, since each costs far more than its bytes. */
const MOST_LOOSE_CHUNKS = 1024;

export function compileCommandSubstitution(command: Command, span: Span): Expansion {
  const bodies = compileMembers(withImpliedCat(soleCommand(command)));
  return function* (shell) {
    const job = new Job(span, shell.options.pipefail);
    let bytes;
    try {
      bytes = yield* collect(shell, yield* startWriters(shell, job, "substitution", bodies));
    } finally {
      if (!bytes) shell.jobs.forget(job);
    }
    shell.substitutionStatus = yield* awaitForeground(shell, job);
    if (wasInterrupted(shell, job)) throw new Interrupt();
    return toText(bytes);
  };
}

/** Output that was cut short must not reach a command, even if the last writer ended well. */
function wasInterrupted({ isInteractive, traps }: Shell, job: Job): boolean {
  if (traps.pending.some((signal) => traps.interrupts(signal))) return true;
  return isInteractive && job.signal === "SIGINT" && traps.interrupts("SIGINT");
}

/** Without the newlines at the end, and without NULs. */
function toText(bytes: Uint8Array): string {
  let end = bytes.length;
  while (bytes[end - 1] === NEWLINE) end--;
  const text = decodeText(bytes);
  const trimmed = detach(text.slice(0, text.length - (bytes.length - end)), text);
  return trimmed.includes("\0") ? decodeText(bytes.subarray(0, end).filter(Boolean)) : trimmed;
}

/** Reads `fd` to the end, within the limits on an expansion and on memory, and closes it. */
function* collect({ sys, memory }: Shell, fd: number): Task<Uint8Array> {
  const joined: Uint8Array[] = [];
  const loose: Uint8Array[] = [];
  let length = 0;
  try {
    for (let chunk; (chunk = yield* sys.read(fd));) {
      memory.checkSize(length + chunk.length);
      memory.add(chunk.length);
      length += chunk.length;
      if (loose.push(chunk) === MOST_LOOSE_CHUNKS) joined.push(joinChunks(loose.splice(0)));
    }
    return joinChunks(joined.concat(loose));
  } finally {
    memory.add(-length);
    yield* sys.close(fd);
  }
}

/** `$(< file)` is `$(cat < file)`. */
function withImpliedCat(command: Command): Command {
  if (command.kind !== "simple") return command;
  const { words, assignments, redirections } = command;
  const isBare = words.length + assignments.length === 0 && redirections.length === 1;
  if (!isBare || redirections[0]!.operator !== "<") return command;
  return { ...command, words: [[textPart("/bin/cat", true)]] };
}
