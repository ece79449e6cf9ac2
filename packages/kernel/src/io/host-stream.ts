/* Descriptors whose other end is the host: its standard streams, or an embedder's. */
import { SystemError } from "@pennos/fat";
import { WaitQueue } from "../scheduler/sleep.js";
import { ByteQueue } from "./byte-queue.js";
import { OpenFile } from "./open-file.js";

interface HostStreamBase {
  /**
   * Under virtual time, the whole system waits while this stream does, so that the host's timing
   * cannot change the run.
   */
  readonly holdsVirtualTime?: boolean;
  /** Called when no descriptor refers to the stream any more. */
  close?(): void;
}

/** Bytes that come from the host. */
export interface HostInput extends HostStreamBase {
  /** The next chunk, or null at the end. Called only when a process wants more. */
  read(): Uint8Array | null | Promise<Uint8Array | null>;
}

/** Bytes that go to the host. */
export interface HostOutput extends HostStreamBase {
  /** Return a promise to hold writers back until it settles. Fail with EPIPE if nobody listens. */
  write(bytes: Uint8Array): void | Promise<void>;
}

export function openHostStream(stream: HostInput | HostOutput, isTimeVirtual: boolean): OpenFile {
  const waiters = new WaitQueue(isTimeVirtual && stream.holdsVirtualTime);
  return "write" in stream
    ? new HostOutputFile(stream, waiters)
    : new HostInputFile(stream, waiters);
}

/** An error of the host's, as a process should see it. */
export function fromHostError(error: unknown): SystemError {
  if (error instanceof SystemError) return error;
  const code = (error as { code?: unknown } | undefined)?.code;
  return new SystemError(SystemError.isCode(code) ? code : "EIO");
}

class HostInputFile extends OpenFile {
  readonly #bytes = new ByteQueue();
  #state: "idle" | "reading" | "ended" | SystemError = "idle";

  constructor(
    readonly source: HostInput,
    readonly readers: WaitQueue,
  ) {
    super({ read: true });
  }

  override readBlocker(): WaitQueue | undefined {
    while (this.#bytes.length === 0 && this.#state === "idle") this.#request();
    return this.#state === "reading" ? this.readers : undefined;
  }

  override read(limit: number, delimiter?: number): Uint8Array | null {
    if (this.#state instanceof SystemError) throw this.#state;
    return this.#bytes.take(limit, delimiter);
  }

  override close(): void {
    this.source.close?.();
  }

  #request(): void {
    const receive = (chunk: Uint8Array | null) => {
      if (chunk) this.#bytes.push(chunk);
      this.#state = chunk ? "idle" : "ended";
      this.readers.wakeAll();
    };
    const fail = (error: unknown) => {
      this.#state = fromHostError(error);
      this.readers.wakeAll();
    };
    this.#state = "reading";
    try {
      const chunk = this.source.read();
      if (chunk instanceof Promise) chunk.then(receive, fail);
      else receive(chunk);
    } catch (error) {
      fail(error);
    }
  }
}

export class HostOutputFile extends OpenFile {
  #state: "ready" | "full" | SystemError = "ready";

  constructor(
    readonly sink: HostOutput,
    readonly writers: WaitQueue,
  ) {
    super({ write: true });
  }

  override writeBlocker(): WaitQueue | undefined {
    return this.#state === "full" ? this.writers : undefined;
  }

  override write(bytes: Uint8Array): number {
    if (this.#state instanceof SystemError) throw this.#state;
    let drained;
    try {
      drained = this.sink.write(bytes);
    } catch (error) {
      throw fromHostError(error);
    }
    if (drained instanceof Promise) {
      this.#state = "full";
      drained.then(
        () => this.#release("ready"),
        (error) => this.#release(fromHostError(error)),
      );
    }
    return bytes.length;
  }

  override close(): void {
    this.sink.close?.();
  }

  #release(state: "ready" | SystemError): void {
    this.#state = state;
    this.writers.wakeAll();
  }
}
