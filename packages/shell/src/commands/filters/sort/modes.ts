/* The three things that sort does with lines and their keys: sort, merge and check. */
import { decodeText, type Sys, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { orQuit } from "../../../command/errors.js";
import { quoteIfNeeded } from "../../../command/quote.js";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { joinChunks } from "../../../io/chunks.js";
import { Lines } from "../../../io/lines.js";
import type { Reader } from "../../../io/reader.js";
import { costOf } from "../../../io/reservation.js";
import { bytesOf, compareSpans, spanOf, type Span } from "../../../io/span.js";
import { gather, type Runs } from "../../../text/runs.js";
import type { Criterion } from "./codes.js";
import { DUPLICATE, sortedOrder } from "./radix-sort.js";
import { SpanList } from "./span-list.js";
import type { Encoder } from "./text-keys.js";

/** The most bytes and lines that are gathered at a time. A longer line goes by itself. */
const CHUNK_SIZE = 65536;
const CHUNK_LINES = 2048;

/** What the options ask for. */
export interface Plan {
  /** Makes a line's key, which is compared first. */
  readonly encode: Encoder | undefined;
  /** How whole lines are compared when their keys are equal, or when they have none. */
  readonly lastResort: "ascending" | "descending" | undefined;
  readonly unique: boolean;
  readonly delimiter: number;
  readonly output: string | undefined;
}

interface KeyedLine {
  readonly line: Span;
  readonly key: Span | undefined;
}

export function* sortFiles(context: CommandContext, paths: string[], plan: Plan): Task {
  const { sys, stdout } = context;
  const chunks: Uint8Array[] = [];
  for (const path of paths) {
    const input = yield* open(context, path);
    yield* orQuit(readFailure(path), load(input, plan.delimiter, chunks));
    if (input !== context.stdin) yield* input.close();
  }
  const lines = yield* SpanList.ofLines(sys, chunks, plan.delimiter);
  const order = yield* sortedOrder(sys, yield* criterionFor(sys, lines, plan), plan.unique);

  if (plan.output !== undefined) {
    yield* orQuit(`open failed: ${quoteIfNeeded(plan.output)}`, stdout.redirect(plan.output));
  }
  for (let place = 0; place < order.length;) {
    const runs: Runs = [];
    place = takeLines(lines.offsets, order, place, runs);
    stdout.put(gather(lines.bytes, runs));
    if (stdout.isFull) yield* stdout.flush();
  }
}

/** Adds the input to `chunks`, with a delimiter after its last line if that lacks one. */
function* load(input: Reader, delimiter: number, chunks: Uint8Array[]): Task {
  for (let chunk; (chunk = yield* input.readWholeLines(delimiter));) {
    input.sys.reserve(costOf(chunk));
    chunks.push(chunk.at(-1) === delimiter ? chunk : joinChunks([chunk, Uint8Array.of(delimiter)]));
  }
}

function* criterionFor(sys: Sys, lines: SpanList, { encode, lastResort }: Plan): Task<Criterion> {
  const byLine = { keys: lines, isDescending: lastResort === "descending", tieBreaker: undefined };
  if (!encode) return byLine;
  const keys = yield* lines.map(sys, encode);
  return { keys, isDescending: false, tieBreaker: lastResort && byLine };
}

/** Adds to `runs` a chunk's worth of lines, from `place` in the order. Returns the next place. */
function takeLines(offsets: Uint32Array, order: Uint32Array, place: number, runs: Runs): number {
  for (let length = 0; place < order.length && runs.length < 2 * CHUNK_LINES; place++) {
    const index = order[place]!;
    if (index === DUPLICATE) continue;
    length += offsets[index + 1]! - offsets[index]!;
    if (length > CHUNK_SIZE && runs.length > 0) break;
    runs.push(offsets[index]!, offsets[index + 1]!);
  }
  return place;
}

/** Holds one line of each input, and always prints the least. */
export function* merge(context: CommandContext, paths: string[], plan: Plan): Task {
  // The output may be one of the inputs, and only a whole sort reads them all before it writes.
  if (plan.output !== undefined) return yield* sortFiles(context, paths, plan);
  const { stdout } = context;
  const heads: { readonly input: KeyedInput; next: KeyedLine }[] = [];
  for (const path of paths) {
    const input = new KeyedInput(yield* open(context, path), path, plan);
    const next = yield* input.read();
    if (next) heads.push({ input, next });
  }
  for (let previous: KeyedLine | undefined; heads.length > 0;) {
    const head = heads.reduce((a, b) => (compare(b.next, a.next, plan) < 0 ? b : a));
    const isDuplicate = plan.unique && previous && compare(previous, head.next, plan) === 0;
    if (!isDuplicate) stdout.putLine(head.next.line, plan.delimiter);
    if (stdout.isFull) yield* stdout.flush();
    previous = head.next;
    const next = yield* head.input.read();
    if (next) head.next = next;
    else heads.splice(heads.indexOf(head), 1);
  }
}

/** Returns 1 at the first line that is out of order. */
export function* checkOrder(
  context: CommandContext,
  path: string,
  plan: Plan,
  isQuiet: boolean,
): Task<number> {
  const input = new KeyedInput(yield* open(context, path), path, plan);
  let previous: KeyedLine | undefined;
  for (let number = 1, next; (next = yield* input.read()); number++) {
    const order = previous ? compare(previous, next, plan) : -1;
    if (order > 0 || (order === 0 && plan.unique)) {
      const text = decodeText(bytesOf(next.line));
      if (!isQuiet) yield* context.warn(`${path}:${number}: disorder: ${text}`);
      return 1;
    }
    previous = next;
  }
  return 0;
}

function compare(a: KeyedLine, b: KeyedLine, { lastResort }: Plan): number {
  const order = a.key && b.key ? compareSpans(a.key, b.key) : 0;
  if (order !== 0 || !lastResort) return order;
  return lastResort === "ascending" ? compareSpans(a.line, b.line) : compareSpans(b.line, a.line);
}

class KeyedInput {
  readonly #lines: Lines;
  readonly #key: ByteBuilder;
  readonly #failure: string;

  constructor(
    input: Reader,
    path: string,
    readonly plan: Plan,
  ) {
    this.#lines = new Lines(input, plan.delimiter);
    this.#key = new ByteBuilder(input.sys);
    this.#failure = readFailure(path);
  }

  *read(): Task<KeyedLine | null> {
    const line = this.#lines.take() ?? (yield* orQuit(this.#failure, this.#lines.read()));
    if (!line || !this.plan.encode) return line && { line, key: undefined };
    this.plan.encode(line, this.#key);
    return { line, key: spanOf(this.#key.take()) };
  }
}

function open(context: CommandContext, path: string): Task<Reader> {
  return orQuit(`cannot read: ${quoteIfNeeded(path)}`, context.open(path));
}

function readFailure(path: string): string {
  return `read failed: ${quoteIfNeeded(path)}`;
}
