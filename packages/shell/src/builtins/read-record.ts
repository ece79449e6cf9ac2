/* Reads one record for `read`, and not a byte more: the rest belongs to the next command. */
import { decodeText, type Task } from "@pennos/kernel";
import { joinChunks, NEWLINE } from "../io/chunks.js";
import type { Shell } from "../state/shell.js";

const BACKSLASH = 0x5c;
/** What a chunk costs, beside its bytes. */
const BYTES_PER_CHUNK = 128;

export interface RecordOptions {
  readonly fd: number;
  readonly delimiter: number | undefined;
  /** If not, a backslash keeps the delimiter after it from ending the record. */
  readonly isRaw: boolean;
  /** The most characters to read. */
  readonly count?: number;
  readonly timeout?: number;
}

type End = "complete" | "input" | "timeout" | "signal";

/** The text has no delimiter and no NULs. Its backslashes are still there. */
export function* readRecord(
  shell: Shell,
  options: RecordOptions,
): Task<{ text: string; end: End }> {
  const { sys, traps, memory } = shell;
  const { fd, delimiter, isRaw, count, timeout } = options;
  const deadline = timeout === undefined ? undefined : (yield* sys.now()) + timeout;
  const counter = count === undefined ? undefined : new CharacterCounter(count, isRaw);
  const chunks: Uint8Array[] = [];
  let held = 0;
  let end: End | undefined;
  try {
    while (!end && counter?.leastBytesLeft !== 0) {
      if (deadline !== undefined && !(yield* isReadyBy(shell, fd, deadline))) {
        end = traps.nextPending() ? "signal" : "timeout";
        break;
      }
      const chunk = yield* traps.interruptibly(sys.read(fd, counter?.leastBytesLeft, delimiter));
      if (!chunk) {
        end = chunk === null ? "input" : "signal";
        break;
      }
      chunks.push(chunk);
      counter?.add(chunk);
      if (chunk[chunk.length - 1] === delimiter && (isRaw || !isEscaped(chunks))) {
        chunks.push(chunks.pop()!.subarray(0, -1));
        end = "complete";
      } else {
        memory.checkSize((held += chunk.length + BYTES_PER_CHUNK));
        memory.add(chunk.length + BYTES_PER_CHUNK);
      }
    }
  } finally {
    memory.add(-held);
  }
  const text = decodeText(joinChunks(chunks));
  return { text: text.includes("\0") ? text.replaceAll("\0", "") : text, end: end ?? "complete" };
}

function* isReadyBy({ sys }: Shell, fd: number, deadline: number): Task<boolean> {
  const left = deadline - (yield* sys.now());
  return left > 0 && (yield* sys.poll(fd, left));
}

/** Whether an odd number of backslashes comes before the last byte. */
function isEscaped(chunks: readonly Uint8Array[]): boolean {
  let isOdd = false;
  for (let index = chunks.length - 1; index >= 0; index--) {
    const chunk = chunks[index]!;
    for (let at = chunk.length - (index === chunks.length - 1 ? 2 : 1); at >= 0; at--) {
      if (chunk[at] !== BACKSLASH) return isOdd;
      isOdd = !isOdd;
    }
  }
  return isOdd;
}

/** Counts down the characters that are wanted, as their bytes come. */
class CharacterCounter {
  #characters: number;
  #continuationBytes = 0;
  #isEscaped = false;

  constructor(
    count: number,
    readonly isRaw: boolean,
  ) {
    this.#characters = Math.min(count, Number.MAX_SAFE_INTEGER - 3);
  }

  get leastBytesLeft(): number {
    return this.#characters + this.#continuationBytes;
  }

  add(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (this.#continuationBytes > 0 && byte >> 6 === 0b10) {
        this.#continuationBytes--;
        continue;
      }
      const isJoined = this.#isEscaped && byte === NEWLINE;
      this.#isEscaped = !this.isRaw && !this.#isEscaped && byte === BACKSLASH;
      if (!this.#isEscaped && !isJoined && this.#characters > 0) this.#characters--;
      this.#continuationBytes = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc2 ? 1 : 0;
    }
  }
}
