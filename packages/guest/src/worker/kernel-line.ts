import { ChannelClosed, PacketTooLarge, WorkerEnd } from "../channel.js";
import type { ChannelMemory } from "../channel.js";
import type { Outcome, Request } from "../protocol.js";

/** An outcome, or the bytes that were read. */
export type Answer = Outcome & { readonly bytes?: Uint8Array<ArrayBuffer> };

/** The worker's requests, as plain blocking calls. Each throws if the process has ended. */
export class KernelLine {
  readonly #channel: WorkerEnd;
  readonly #onSignal: (signal: number) => void;

  constructor(memory: ChannelMemory, onSignal: (signal: number) => void) {
    this.#channel = new WorkerEnd(memory);
    this.#onSignal = onSignal;
  }

  /** Signal handlers run in here, while the request waits. */
  ask(request: Request, payload?: Uint8Array): Answer {
    this.#channel.send(request, payload);
    for (;;) {
      const { message, bytes } = this.#channel.receive();
      if (message.kind === "outcome") return bytes ? { bytes } : message;
      this.#onSignal(message.signal);
      this.#channel.send({ kind: "handled" });
    }
  }

  call(name: string, args: unknown, payload?: Uint8Array): Answer {
    try {
      return this.ask({ kind: "call", name, args }, payload);
    } catch (error) {
      if (!(error instanceof PacketTooLarge)) throw error;
      return this.ask({ kind: "call", name });
    }
  }

  /** Stands still unless the process has the CPU. */
  checkpoint(): void {
    if (!this.#channel.mayRun) this.ask({ kind: "checkpoint" });
  }

  /** Returns once the process has ended. */
  exit(status: number, complaint?: string): void {
    try {
      this.ask({ kind: "exit", status, complaint });
    } catch (error) {
      if (!(error instanceof ChannelClosed)) throw error;
    }
  }
}
