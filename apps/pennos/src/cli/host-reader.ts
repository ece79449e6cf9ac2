import { fstatSync, readSync } from "node:fs";
import type { HostInput } from "@pennos/kernel";

const CHUNK_SIZE = 65536;

/** The host's standard input, when it is not a terminal. It is left alone until a process reads. */
export function hostReader(): HostInput {
  let mayWait: boolean | undefined;
  let chunks: AsyncIterator<Uint8Array, undefined> | undefined;

  function readFile(): Uint8Array | null {
    const bytes = new Uint8Array(CHUNK_SIZE);
    const count = readSync(0, bytes);
    return count > 0 ? bytes.subarray(0, count) : null;
  }

  async function readStream(): Promise<Uint8Array | null> {
    chunks ??= process.stdin[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
    const { value } = await chunks.next();
    // Not the Buffer itself, whose `slice` shares memory where an array's copies it.
    return value ? new Uint8Array(value.buffer, value.byteOffset, value.length) : null;
  }

  return {
    holdsVirtualTime: true,
    read: () => ((mayWait ??= isStream()) ? readStream() : readFile()),
  };
}

/** Not a directory or a disk, for which `process.stdin` would pretend that the input is empty. */
function isStream(): boolean {
  const status = fstatSync(0);
  return !(status.isFile() || status.isDirectory() || status.isBlockDevice());
}
