/*
 * Shared memory through which a worker and the kernel take turns.
 *
 * It holds one packet. The side whose turn it is may read it and write the next, and then hands the
 * turn over. The worker has the first turn. Only the kernel closes the channel, and for good.
 */
import type { Reply, Request } from "./protocol.js";

/** The most bytes, and the most JSON text, in one packet. */
export const PACKET_LIMIT = 1024 * 1024;

// The words of the header.
const TURN = 0;
const MAY_RUN = 1;
const TEXT_LENGTH = 2;
const BYTES_LENGTH = 3;
const HEADER_SIZE = 16;

// The values of TURN.
const WORKER = 0;
const KERNEL = 1;
const CLOSED = 2;

const NO_BYTES = -1;
/** Most turns are shorter than a thread takes to fall asleep and wake, so look for a while first. */
const SPINS = 16_000;
/** Looking in vain means long turns or a crowded host, so the next waits go straight to sleep. */
const WAITS_WITHOUT_SPINNING = 32;

export type ChannelMemory = SharedArrayBuffer;

export interface Packet<Message> {
  readonly message: Message;
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
}

/** A packet would not fit in the channel. Nothing was sent. */
export class PacketTooLarge extends Error {
  override readonly message = `the limit for one call is ${PACKET_LIMIT} bytes`;
}

/** The process has ended, so its program must stop where it stands. */
export class ChannelClosed extends Error {}

class End<Incoming, Outgoing> {
  protected readonly header: Int32Array;
  readonly #body: Uint8Array;
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder();
  #waitsUntilSpinning = 0;

  constructor(
    readonly memory: ChannelMemory,
    private readonly peer: number,
  ) {
    this.header = new Int32Array(memory, 0, HEADER_SIZE / 4);
    this.#body = new Uint8Array(memory, HEADER_SIZE);
  }

  send(message: Outgoing, bytes?: Uint8Array): void {
    const text = this.#encoder.encode(JSON.stringify(message));
    if (Math.max(text.length, bytes?.length ?? 0) > PACKET_LIMIT) throw new PacketTooLarge();
    this.#body.set(text);
    if (bytes) this.#body.set(bytes, text.length);
    this.header[TEXT_LENGTH] = text.length;
    this.header[BYTES_LENGTH] = bytes?.length ?? NO_BYTES;
    if (Atomics.compareExchange(this.header, TURN, 1 - this.peer, this.peer) === CLOSED) {
      throw new ChannelClosed();
    }
    Atomics.notify(this.header, TURN);
  }

  read(): Packet<Incoming> {
    const split = this.header[TEXT_LENGTH]!;
    const length = this.header[BYTES_LENGTH]!;
    return {
      message: JSON.parse(this.#decoder.decode(this.#body.slice(0, split))) as Incoming,
      bytes: length === NO_BYTES ? undefined : this.#body.slice(split, split + length),
    };
  }

  protected get isPeersTurn(): boolean {
    return Atomics.load(this.header, TURN) === this.peer;
  }

  protected awaitTurn(timeout: number): void {
    if (this.#waitsUntilSpinning === 0) {
      for (let spin = 0; spin < SPINS; spin++) if (!this.isPeersTurn) return;
      this.#waitsUntilSpinning = WAITS_WITHOUT_SPINNING;
    }
    this.#waitsUntilSpinning--;
    Atomics.wait(this.header, TURN, this.peer, timeout);
  }
}

export class WorkerEnd extends End<Reply, Request> {
  constructor(memory: ChannelMemory) {
    super(memory, KERNEL);
  }

  /** Whether the program may compute on without asking. */
  get mayRun(): boolean {
    return Atomics.load(this.header, MAY_RUN) === 1;
  }

  /** Blocks the whole thread until the kernel replies. */
  receive(): Packet<Reply> {
    while (this.isPeersTurn) this.awaitTurn(Infinity);
    if (Atomics.load(this.header, TURN) === CLOSED) throw new ChannelClosed();
    return this.read();
  }
}

export class KernelEnd extends End<Request, Reply> {
  readonly #canSleep = canSleep(this.header);

  constructor() {
    super(new SharedArrayBuffer(HEADER_SIZE + 2 * PACKET_LIMIT), WORKER);
  }

  get hasRequest(): boolean {
    return Atomics.load(this.header, TURN) === KERNEL;
  }

  get isWorkersTurn(): boolean {
    return this.isPeersTurn;
  }

  set mayRun(mayRun: boolean) {
    Atomics.store(this.header, MAY_RUN, Number(mayRun));
  }

  /** Blocks the whole thread until there is a request, but for at most `timeout` ms. */
  block(timeout: number): void {
    if (this.#canSleep) return this.awaitTurn(timeout);
    const deadline = performance.now() + timeout;
    while (this.isPeersTurn && performance.now() < deadline);
  }

  close(): void {
    Atomics.store(this.header, TURN, CLOSED);
    Atomics.notify(this.header, TURN);
  }
}

/** A browser's main thread may not. */
function canSleep(header: Int32Array): boolean {
  try {
    Atomics.wait(header, TURN, CLOSED, 0);
    return true;
  } catch {
    return false;
  }
}
