/* Web streams, as the two kinds of host stream that the kernel knows. */
import { SystemError, type HostInput, type HostOutput } from "@pennos/kernel";
import { toBytes } from "./bytes.js";

/** How much output may wait for its reader before the writers block, as in a pipe. */
const HIGH_WATER_MARK = 65536;

/** A command's standard input: text, bytes, or a stream of either (web or Node). */
export type Input = string | Uint8Array | AsyncIterable<string | Uint8Array>;

export function inputFrom(input: Input = ""): HostInput {
  if (typeof input === "string" || input instanceof Uint8Array) {
    const chunks = [toBytes("stdin", input)];
    return { read: () => chunks.pop() ?? null };
  }
  const chunks = input[Symbol.asyncIterator]();
  return {
    async read() {
      const next = await chunks.next();
      return next.done ? null : toBytes("stdin", next.value);
    },
    close: () => void chunks.return?.().catch(() => {}),
  };
}

/** A stream to write a command's input to. What it never reads is dropped once it has ended. */
export function writableInput(): [WritableStream<string | Uint8Array>, HostInput] {
  const { writable, readable } = new TransformStream<string | Uint8Array, string | Uint8Array>(
    undefined,
    undefined,
    { highWaterMark: HIGH_WATER_MARK, size: (chunk) => chunk.length },
  );
  const reader = readable.getReader();
  const input: HostInput = {
    async read() {
      const { done, value } = await reader.read();
      return done ? null : toBytes("stdin", value);
    },
    close: () => void reader.cancel(new SystemError("EPIPE")).catch(() => {}),
  };
  return [writable, input];
}

/** A stream to read a command's output from. Cancelling it is like closing a pipe. */
export function readableOutput(): [ReadableStream<Uint8Array>, HostOutput] {
  let controller!: ReadableStreamDefaultController<Uint8Array>;
  let onRoom: (() => void) | undefined;
  let isCancelled = false;
  const stream = new ReadableStream<Uint8Array>(
    {
      start: (given) => void (controller = given),
      pull: () => onRoom?.(),
      cancel() {
        isCancelled = true;
        onRoom?.();
      },
    },
    { highWaterMark: HIGH_WATER_MARK, size: (chunk) => chunk.length },
  );
  const output: HostOutput = {
    write(bytes) {
      if (isCancelled) throw new SystemError("EPIPE");
      controller.enqueue(new Uint8Array(bytes));
      if (controller.desiredSize! <= 0) return new Promise((resolve) => (onRoom = resolve));
    },
    close: () => void (isCancelled || controller.close()),
  };
  return [stream, output];
}
