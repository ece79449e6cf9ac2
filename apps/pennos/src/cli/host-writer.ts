import { fstatSync, writeSync } from "node:fs";
import type { HostOutput } from "@pennos/kernel";

const BATCH_SIZE = 65536;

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
  #stream: NodeJS.WriteStream | null | undefined;

  constructor(fd: 1 | 2) {
    this.#fd = fd;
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
      throw new Error(`write error: ${this.#failure.message}`);
    }
  }

  #send(): void {
    if (this.#length === 0) return;
    const bytes = this.#batch.length === 1 ? this.#batch[0]! : Buffer.concat(this.#batch);
    this.#batch = [];
    this.#length = 0;
    try {
      if (this.#stream === undefined) this.#stream = this.#openStream();
      if (this.#stream) this.#sendToStream(this.#stream, bytes);
      else for (let at = 0; at < bytes.length;) at += writeSync(this.#fd, bytes, at);
    } catch (error) {
      this.#failure = error as Error;
    }
  }

  /** A file never has to wait for a reader, and does without the cost of loading a stream. */
  #openStream(): NodeJS.WriteStream | null {
    if (fstatSync(this.#fd).isFile()) return null;
    const stream = this.#fd === 1 ? process.stdout : process.stderr;
    return stream.on("error", (error: Error) => (this.#failure ??= error));
  }

  #sendToStream(stream: NodeJS.WriteStream, bytes: Uint8Array): void {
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
