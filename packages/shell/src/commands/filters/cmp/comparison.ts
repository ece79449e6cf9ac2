import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { orQuit } from "../../../command/errors.js";
import { quoteIfNeeded } from "../../../command/quote.js";
import { countByte, NEWLINE } from "../../../io/chunks.js";
import type { Reader } from "../../../io/reader.js";
import { sharedLength, spanOf } from "../../../io/span.js";

/** Walks two inputs in step, from one difference to the next. */
export class Comparison {
  /** How many bytes of each file have been compared. */
  offset = 0;
  /** The number of the line that the equal bytes have reached, and whether it has begun. */
  line = 1;
  isInLine = false;
  /** The file that ended before the other did. */
  shorter: Side | undefined;

  constructor(
    readonly first: Side,
    readonly second: Side,
    readonly limit: number,
  ) {}

  /** The next two bytes that differ, or null at the limit or the end of either file. */
  *nextDifference(): Task<[number, number] | null> {
    const { first, second } = this;
    while (this.offset < this.limit) {
      const left = (yield* first.peek()).subarray(0, this.limit - this.offset);
      const right = yield* second.peek();
      if (left.length === 0 || right.length === 0) {
        if (left.length !== right.length) this.shorter = left.length === 0 ? first : second;
        break;
      }
      const equal = sharedLength(spanOf(left), spanOf(right));
      const differs = equal < left.length && equal < right.length;
      this.line += countByte(left.subarray(0, equal), NEWLINE);
      this.isInLine = left[equal - 1] !== NEWLINE;
      this.#pass(differs ? equal + 1 : equal);
      if (differs) return [left[equal]!, right[equal]!];
    }
    return null;
  }

  #pass(count: number): void {
    this.offset += count;
    for (const side of [this.first, this.second]) side.unread = side.unread.subarray(count);
  }
}

/** One of the two files. */
export class Side {
  unread: Uint8Array = new Uint8Array(0);

  /** `size` is what it has to compare, or Infinity if that cannot be known. */
  private constructor(
    readonly path: string,
    readonly input: Reader,
    readonly size: number,
  ) {}

  static *open(context: CommandContext, path: string, skip: number): Task<Side> {
    const name = quoteIfNeeded(path);
    const input = yield* orQuit(name, context.open(path));
    const { type, size } = yield* orQuit(name, context.sys.fstat(input.fd));
    yield* orQuit(name, input.skip(skip));
    return new Side(path, input, type === "file" ? Math.max(0, size - skip) : Infinity);
  }

  /** The next bytes, without passing them. There are none at the end. */
  *peek(): Task<Uint8Array> {
    if (this.unread.length > 0) return this.unread;
    return (this.unread =
      (yield* orQuit(quoteIfNeeded(this.path), this.input.read())) ?? this.unread);
  }
}
