import { fstatSync, writeSync } from "node:fs";
import { failureOf } from "@pennos/fat/internal";
import type { HostOutput } from "@pennos/kernel";

const BATCH_SIZE = 65536;
/** Any pipe takes this much without a wait. */
const SMALLEST_PIPE = 4096;

/**
 * The host's standard output or error. What processes write in one burst of the scheduler goes
 * out in one call. A slow reader holds those processes back, and never the rest of the system.
 */
export class HostWriter implements HostOutput {
  readonly holdsVirtualTime = true;
  readonly #fd: 1 | 2;
  #batch: Uint8Array[] = [];
  #length = 0;
  /** Settles when the host has taken all that was sent. */
  #sending: Promise<void> | undefined;
  #failure: NodeJS.ErrnoException | undefined;
  #isFailureKnown = false;
  /** Node's streams are slow to load, so they carry only what might have to wait for a reader. */
  #stream: NodeJS.WriteStream | undefined;
  #directRoom: number;

  constructor(fd: 1 | 2) {
    const status = fstatSync(fd);
    this.#fd = fd;
    this.#directRoom = status.isFile() ? Infinity : status.isCharacterDevice() ? 0 : SMALLEST_PIPE;
  }

  write(bytes: Uint8Array): Promise<void> | undefined {
    if (this.#failure) {
      this.#isFailureKnown = true;
      throw this.#failure;
    }
    if (this.#length === 0) queueMicrotask(() => this.#send());
    this.#batch.push(bytes);
    this.#length += bytes.length;
    if (this.#length >= BATCH_SIZE) this.#send();
    return this.#sending;
  }

  /** Waits for all output to be taken. Throws if some was lost and no process was told. */
  async finish(): Promise<void> {
    this.#send();
    await this.#sending;
    if (this.#failure && !this.#isFailureKnown && this.#failure.code !== "EPIPE") {
      throw failureOf("write error", this.#failure);
    }
  }

  #send(): void {
    if (this.#length === 0) return;
    const bytes = this.#batch.length === 1 ? this.#batch[0]! : Buffer.concat(this.#batch);
    this.#batch = [];
    this.#length = 0;
    try {
      const sent = this.#sendDirectly(bytes);
      if (sent < bytes.length) this.#sendToStream(bytes.subarray(sent));
    } catch (error) {
      this.#failure = error as Error;
    }
  }

  /** Returns how many bytes went. */
  #sendDirectly(bytes: Uint8Array): number {
    if (this.#stream || (this.#directRoom -= bytes.length) < 0) return 0;
    let sent = 0;
    try {
      while (sent < bytes.length) sent += writeSync(this.#fd, bytes, sent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
    return sent;
  }

  #sendToStream(bytes: Uint8Array): void {
    const stream = (this.#stream ??= (this.#fd === 1 ? process.stdout : process.stderr).on(
      "error",
      (error: Error) => (this.#failure ??= error),
    ));
    const sending = new Promise<void>((resolve) => {
      stream.write(bytes, (error) => {
        this.#failure ??= error ?? undefined;
        if (this.#sending === sending) this.#sending = undefined;
        resolve();
      });
    });
    this.#sending = sending;
  }
}
