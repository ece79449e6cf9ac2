/*
 * A pipe holds at most `capacity` bytes. A reader sleeps while it is empty and a writer while it is
 * full. Once the write end is closed, readers see the end of the file; once the read end is
 * closed, writers get EPIPE.
 *
 * Its capacity counts against the memory limit until both ends are closed. It starts small, and
 * grows when it is first too small, if there is room: a pipe that cannot grow is only slower.
 */
import { SystemError } from "@pennos/fat";
import type { MemoryPool } from "../limits.js";
import { WaitQueue } from "../scheduler/sleep.js";
import { ByteQueue } from "./byte-queue.js";
import { OpenFile } from "./open-file.js";

const FULL_CAPACITY = 65536;
/** POSIX's PIPE_BUF: a write of up to this length is never mixed with another writer's. */
const ATOMIC_WRITE = 4096;

class Pipe {
  readonly bytes = new ByteQueue();
  readonly readers = new WaitQueue();
  readonly writers = new WaitQueue();
  isReadEndOpen = true;
  isWriteEndOpen = true;
  capacity = ATOMIC_WRITE;

  constructor(readonly memory: MemoryPool) {
    memory.take(this.capacity);
  }

  get room(): number {
    return this.capacity - this.bytes.length;
  }

  grow(): void {
    const growth = FULL_CAPACITY - this.capacity;
    if (!this.memory.hasRoom(growth)) return;
    this.memory.take(growth);
    this.capacity = FULL_CAPACITY;
  }

  freeIfClosed(): void {
    if (!this.isReadEndOpen && !this.isWriteEndOpen) this.memory.give(this.capacity);
  }
}

export function createPipe(memory: MemoryPool): [readEnd: OpenFile, writeEnd: OpenFile] {
  const pipe = new Pipe(memory);
  return [new ReadEnd(pipe), new WriteEnd(pipe)];
}

class ReadEnd extends OpenFile {
  constructor(readonly pipe: Pipe) {
    super({ read: true });
  }

  override readBlocker(): WaitQueue | undefined {
    const { bytes, isWriteEndOpen, readers } = this.pipe;
    return bytes.length === 0 && isWriteEndOpen ? readers : undefined;
  }

  override read(limit: number, delimiter?: number): Uint8Array | null {
    const { bytes, writers } = this.pipe;
    const taken = bytes.take(limit, delimiter);
    if (this.pipe.room >= ATOMIC_WRITE) writers.wakeAll();
    return taken;
  }

  override close(): void {
    this.pipe.isReadEndOpen = false;
    this.pipe.bytes.clear();
    this.pipe.writers.wakeAll();
    this.pipe.freeIfClosed();
  }
}

class WriteEnd extends OpenFile {
  constructor(readonly pipe: Pipe) {
    super({ write: true });
  }

  override writeBlocker(length: number): WaitQueue | undefined {
    const { pipe } = this;
    if (pipe.room < length) pipe.grow();
    return pipe.room < Math.min(length, ATOMIC_WRITE) ? pipe.writers : undefined;
  }

  override write(chunk: Uint8Array): number {
    const { bytes, isReadEndOpen, readers, room } = this.pipe;
    if (!isReadEndOpen) throw new SystemError("EPIPE");
    bytes.push(chunk.length > room ? chunk.subarray(0, room) : chunk);
    readers.wakeAll();
    return Math.min(chunk.length, room);
  }

  override close(): void {
    this.pipe.isWriteEndOpen = false;
    this.pipe.readers.wakeAll();
    this.pipe.freeIfClosed();
  }
}
