/*
 * A pipe holds at most CAPACITY bytes. A reader sleeps while it is empty and a writer while it is
 * full. Once the write end is closed, readers see the end of the file; once the read end is
 * closed, writers get EPIPE.
 */
import { SystemError } from "@pennos/fat";
import { WaitQueue } from "../scheduler/sleep.js";
import { ByteQueue } from "./byte-queue.js";
import { OpenFile } from "./open-file.js";

const CAPACITY = 65536;
/** POSIX's PIPE_BUF: a write of up to this length is never mixed with another writer's. */
const ATOMIC_WRITE = 4096;

class Pipe {
  readonly bytes = new ByteQueue();
  readonly readers = new WaitQueue();
  readonly writers = new WaitQueue();
  isReadEndOpen = true;
  isWriteEndOpen = true;
}

export function createPipe(): [readEnd: OpenFile, writeEnd: OpenFile] {
  const pipe = new Pipe();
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
    if (CAPACITY - bytes.length >= ATOMIC_WRITE) writers.wakeAll();
    return taken;
  }

  override close(): void {
    this.pipe.isReadEndOpen = false;
    this.pipe.bytes.clear();
    this.pipe.writers.wakeAll();
  }
}

class WriteEnd extends OpenFile {
  constructor(readonly pipe: Pipe) {
    super({ write: true });
  }

  override writeBlocker(length: number): WaitQueue | undefined {
    const { bytes, writers } = this.pipe;
    return CAPACITY - bytes.length < Math.min(length, ATOMIC_WRITE) ? writers : undefined;
  }

  override write(chunk: Uint8Array): number {
    const { bytes, isReadEndOpen, readers } = this.pipe;
    if (!isReadEndOpen) throw new SystemError("EPIPE");
    const room = CAPACITY - bytes.length;
    bytes.push(chunk.length > room ? chunk.subarray(0, room) : chunk);
    readers.wakeAll();
    return Math.min(chunk.length, room);
  }

  override close(): void {
    this.pipe.isWriteEndOpen = false;
    this.pipe.readers.wakeAll();
  }
}
