/* The three things that sort does with lines and their keys: sort, merge and check. */
import { decodeText, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { orQuit } from "../../../command/errors.js";
import { quoteIfNeeded } from "../../../command/quote.js";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { Lines } from "../../../io/lines.js";
import { bytesOf, compareSpans, spanOf, type Span } from "../../../io/span.js";
import { sortedOrder } from "./radix-sort.js";
import { SpanList } from "./span-list.js";
import type { Encoder } from "./text-keys.js";

/** What the options ask for. */
export interface Plan {
  /** Makes a line's key. Without it, each line is its own key. */
  readonly encode: Encoder | undefined;
  readonly unique: boolean;
  readonly delimiter: number;
  readonly output: string | undefined;
}

interface KeyedLine {
  readonly line: Span;
  readonly key: Span;
}

export function* sortFiles(context: CommandContext, paths: string[], plan: Plan): Task {
  const { sys, stdout } = context;
  const lines = new SpanList(sys);
  const keys = plan.encode ? new SpanList(sys) : lines;
  for (const path of paths) {
    const input = yield* openLines(context, path, plan);
    yield* orQuit(readFailure(path), load(input, lines, keys, plan));
    if (input.input !== context.stdin) yield* input.input.close();
  }
  const order = yield* sortedOrder(sys, keys);

  if (plan.output !== undefined) {
    yield* orQuit(`open failed: ${quoteIfNeeded(plan.output)}`, stdout.redirect(plan.output));
  }
  for (let place = 0; place < order.length; place++) {
    const index = order[place]!;
    if (sys.isDue()) yield* sys.checkpoint();
    if (
      plan.unique &&
      place > 0 &&
      compareSpans(keys.at(order[place - 1]!), keys.at(index)) === 0
    ) {
      continue;
    }
    stdout.putLine(lines.at(index), plan.delimiter);
    if (stdout.isFull) yield* stdout.flush();
  }
}

function* load(input: Lines, lines: SpanList, keys: SpanList, { encode }: Plan): Task {
  const { sys } = input.input;
  for (let line; (line = input.take() ?? (yield* input.read()));) {
    lines.builder.append(line);
    lines.endItem();
    if (!encode) continue;
    encode(line, keys.builder);
    keys.endItem();
    if (sys.isDue()) yield* sys.checkpoint();
  }
}

/** Holds one line of each input, and always prints the least. */
export function* merge(context: CommandContext, paths: string[], plan: Plan): Task {
  // The output may be one of the inputs, and only a whole sort reads them all before it writes.
  if (plan.output !== undefined) return yield* sortFiles(context, paths, plan);
  const { stdout } = context;
  const heads = new Map<KeyedInput, KeyedLine>();
  for (const path of paths) {
    const input = new KeyedInput(yield* openLines(context, path, plan), path, plan);
    const first = yield* input.read();
    if (first) heads.set(input, first);
  }
  for (let printed: Span | undefined; heads.size > 0;) {
    const [input, { line, key }] = [...heads].reduce((least, head) =>
      compareSpans(head[1].key, least[1].key) < 0 ? head : least,
    );
    if (!plan.unique || !printed || compareSpans(printed, key) !== 0) {
      stdout.putLine(line, plan.delimiter);
    }
    if (stdout.isFull) yield* stdout.flush();
    printed = key;
    const next = yield* input.read();
    if (next) heads.set(input, next);
    else heads.delete(input);
  }
}

/** Returns 1 at the first line that is out of order. */
export function* checkOrder(
  context: CommandContext,
  path: string,
  plan: Plan,
  isQuiet: boolean,
): Task<number> {
  const input = new KeyedInput(yield* openLines(context, path, plan), path, plan);
  let previous: Span | undefined;
  for (let number = 1, next; (next = yield* input.read()); number++) {
    const order = previous ? compareSpans(previous, next.key) : -1;
    if (order > 0 || (order === 0 && plan.unique)) {
      const text = decodeText(bytesOf(next.line));
      if (!isQuiet) yield* context.warn(`${path}:${number}: disorder: ${text}`);
      return 1;
    }
    previous = next.key;
  }
  return 0;
}

class KeyedInput {
  readonly #key: ByteBuilder;
  readonly #failure: string;

  constructor(
    readonly lines: Lines,
    path: string,
    readonly plan: Plan,
  ) {
    this.#key = new ByteBuilder(lines.input.sys);
    this.#failure = readFailure(path);
  }

  *read(): Task<KeyedLine | null> {
    const line = this.lines.take() ?? (yield* orQuit(this.#failure, this.lines.read()));
    if (!line || !this.plan.encode) return line && { line, key: line };
    this.plan.encode(line, this.#key);
    return { line, key: spanOf(this.#key.take()) };
  }
}

function* openLines(context: CommandContext, path: string, plan: Plan): Task<Lines> {
  const input = yield* orQuit(`cannot read: ${quoteIfNeeded(path)}`, context.open(path));
  return new Lines(input, plan.delimiter);
}

function readFailure(path: string): string {
  return `read failed: ${quoteIfNeeded(path)}`;
}
