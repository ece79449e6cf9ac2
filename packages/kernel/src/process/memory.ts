/*
 * What a process is charged against the memory limit: all that its program reserves, and what
 * the kernel can see for itself: its arguments, its buffer and the files that it opens.
 */
import type { Environment, Task } from "../program.js";
import { sleep, type WaitQueue } from "../scheduler/sleep.js";
import type { Process } from "./process.js";

/**
 * This much of each is free, so that a small command starts and can complain when memory is full.
 * The process limit bounds the sum.
 */
const ALLOWANCE = 4096;
/** A longer transfer is no lasting buffer: see `sleepHolding`. */
const LARGEST_BUFFER = 65536;
const BYTES_PER_ARGUMENT = 24;
const BYTES_PER_VARIABLE = 128;
const BYTES_PER_OPEN_FILE = 256;

/** Throws ENOMEM at the limit. A negative count gives some back. */
export function reserve(process: Process, bytes: number): void {
  const change = Math.max(bytes, -process.memory);
  if (change > 0) process.kernel.memory.take(change);
  else process.kernel.memory.give(-change);
  process.memory += change;
}

/** What a new program must pay for its arguments and environment. Throws if there is no room. */
export function priceArguments(
  { kernel }: Process,
  argv: readonly string[],
  env: Environment,
): number {
  let bytes = 0;
  for (const argument of argv) bytes += BYTES_PER_ARGUMENT + argument.length;
  env.forEach((value, name) => (bytes += BYTES_PER_VARIABLE + name.length + value.length));
  kernel.scheduler.spend(argv.length + env.size);
  if (bytes <= ALLOWANCE) return 0;
  kernel.memory.checkRoom(bytes);
  return bytes;
}

/** A process is taken to hold a buffer as large as the most that it has read or written at once. */
export function reserveBuffer(process: Process, length: number): void {
  const size = Math.min(length, LARGEST_BUFFER);
  if (size <= ALLOWANCE || size <= process.bufferSize) return;
  reserve(process, size - process.bufferSize);
  process.bufferSize = size;
}

/** Blocks a writer, which pays meanwhile for what its buffer does not cover of `length` bytes. */
export function sleepHolding(process: Process, queue: WaitQueue, length: number): Task {
  const excess = length - LARGEST_BUFFER;
  return excess > 0 ? holding(process, excess, sleep(process, queue)) : sleep(process, queue);
}

function* holding(process: Process, bytes: number, task: Task): Task {
  reserve(process, bytes);
  try {
    yield* task;
  } finally {
    reserve(process, -bytes);
  }
}

/** Before it opens a file at `fd`. It is taken to hold one at each descriptor below, too. */
export function reserveDescriptor(process: Process, fd: number): void {
  const size = (fd + 1) * BYTES_PER_OPEN_FILE;
  if (size <= ALLOWANCE || size <= process.openFilesSize) return;
  reserve(process, size - process.openFilesSize);
  process.openFilesSize = size;
}
