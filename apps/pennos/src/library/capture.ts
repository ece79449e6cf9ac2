import type { HostOutput } from "@pennos/kernel";
import { toText } from "./bytes.js";

/** One array that grows, as an array for each small write would cost far more than its bytes. */
class GrowingBytes {
  length = 0;
  #bytes = new Uint8Array();

  append(chunk: Uint8Array): void {
    if (this.length + chunk.length > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(this.length + chunk.length, this.length * 2));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  take(): Uint8Array {
    const bytes =
      this.length < this.#bytes.length ? this.#bytes.slice(0, this.length) : this.#bytes;
    this.#bytes = new Uint8Array();
    this.length = 0;
    return bytes;
  }
}

/** What a command printed. */
export interface Output {
  /** Decoded as UTF-8. */
  readonly stdout: string;
  readonly stderr: string;
  readonly stdoutBytes: Uint8Array;
  readonly stderrBytes: Uint8Array;
}

/** Collects standard output and error. Past the limit it says so there, and calls `onOverflow`. */
export class Capture {
  readonly #stdout = new GrowingBytes();
  readonly #stderr = new GrowingBytes();
  readonly stdout: HostOutput = { write: (bytes) => this.#append(this.#stdout, bytes) };
  readonly stderr: HostOutput = { write: (bytes) => this.#append(this.#stderr, bytes) };
  #hasOverflowed = false;
  /** What was kept from before an overflow, and no longer counts against the limit. */
  #excused = 0;

  constructor(
    readonly limit: number,
    readonly onOverflow: () => void,
  ) {}

  get hasOverflowed(): boolean {
    return this.#hasOverflowed;
  }

  /** After an overflow, takes output again, beside what it has. */
  reopen(): void {
    if (!this.#hasOverflowed) return;
    this.#hasOverflowed = false;
    this.#excused = this.#stdout.length + this.#stderr.length;
  }

  /** All that was collected. The capture starts again, empty. */
  take(): Output {
    const [stdoutBytes, stderrBytes] = [this.#stdout.take(), this.#stderr.take()];
    this.#hasOverflowed = false;
    this.#excused = 0;
    return {
      stdout: toText(stdoutBytes),
      stderr: toText(stderrBytes),
      stdoutBytes,
      stderrBytes,
    };
  }

  #append(stream: GrowingBytes, bytes: Uint8Array): void {
    if (this.#hasOverflowed) return;
    const room = this.limit + this.#excused - this.#stdout.length - this.#stderr.length;
    if (bytes.length <= room) return stream.append(bytes);
    stream.append(bytes.subarray(0, room));
    const message = `pennos: command killed: the output limit is ${this.limit} bytes\n`;
    this.#stderr.append(new TextEncoder().encode(message));
    this.#hasOverflowed = true;
    this.onOverflow();
  }
}
