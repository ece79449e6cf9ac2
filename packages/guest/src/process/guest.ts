/*
 * The kernel's half of a guest: a process that makes the system calls that its worker asks for.
 * The worker moves only between a reply and its next request, so a process that is stopped,
 * blocked or waiting for its turn holds its program still just by not replying.
 */
import { SystemError, writeAll, type Sys, type Task } from "@pennos/kernel";
import { KernelEnd, type Packet } from "../channel.js";
import type { Code, Outcome, Request } from "../protocol.js";
import { callNames, makeCall, type Caller } from "./calls.js";
import { Children } from "./children.js";
import { constants } from "./constants.js";
import type { Lease } from "./lease.js";
import { Pace } from "./pace.js";

const SEED_BYTES = 16;

type Waiting = Packet<Exclude<Request, { kind: "grow" }>>;

export class Guest implements Caller {
  readonly sys: Sys;
  readonly children: Children;
  readonly #lease: Lease;
  readonly #channel = new KernelEnd();
  readonly #pace: Pace;
  /** The request that the worker is standing still for. While there is none, it is computing. */
  #request: Waiting | undefined;
  #hasGrown = false;

  private constructor(lease: Lease, isTimeVirtual: boolean) {
    this.sys = lease.sys;
    this.children = new Children(this.sys, lease.pool, (...launch) => Guest.run(...launch));
    this.#lease = lease;
    this.#pace = new Pace(this.sys, this.#channel, isTimeVirtual);
  }

  /** Runs `code` as the program of the process that holds `lease`, whose worker is ready. */
  static *run(lease: Lease, code: Code, argv: readonly string[]): Task<never> {
    const { sys } = lease;
    const guest = new Guest(lease, (yield* sys.systemInfo()).isTimeVirtual);
    const seed = [...new Uint32Array((yield* sys.random(SEED_BYTES)).slice().buffer)];
    const setup = { argv, constants, calls: callNames, seed };
    lease.stopProgram = () => guest.#stop();
    lease.runner.launch({ channel: guest.#channel.memory, code, setup });
    yield* guest.#serve();
    throw new Error("a signal handler returned that was never called");
  }

  /** Runs the program's handler for `signal` on top of whatever the program is doing. */
  *runHandler(signal: number): Task {
    const interrupted = yield* this.#nextRequest();
    if (interrupted.message.kind === "exit") return;
    const { errno } = this.sys;
    this.#request = undefined;
    this.#channel.send({ kind: "signal", signal });
    yield* this.#serve();
    this.#request = interrupted;
    this.sys.errno = errno;
  }

  /** Answers requests, until the process ends or a signal handler returns. */
  *#serve(): Task {
    const { sys } = this;
    for (;;) {
      const { message, bytes } = yield* this.#nextRequest();
      switch (message.kind) {
        case "call":
          this.#reply(yield* makeCall(this, message.name, message.args, bytes));
          break;
        case "checkpoint":
          yield* this.#pace.countWork();
          this.#reply({});
          break;
        case "date":
          this.#reply({ value: yield* sys.now() });
          break;
        case "handled":
          return;
        case "exit":
          if (message.complaint) yield* writeAll(sys, 2, message.complaint);
          return yield* sys.exit(message.status);
      }
    }
  }

  /** A handler may run at any `yield*` in here, and leaves the worker with a request waiting. */
  *#nextRequest(): Task<Waiting> {
    while (!this.#request) {
      const { failure } = this.#lease.runner;
      if (failure !== undefined) throw new Error(`its worker failed: ${failure}`);
      yield* this.#pace.run();
      if (this.#request || !this.#channel.hasRequest) continue;
      const { message, bytes } = this.#channel.read();
      // The worker is inside malloc, where no handler may run, so this one is answered at once.
      if (message.kind === "grow") this.#reply(this.#grow(message.bytes));
      else this.#request = { message, bytes };
    }
    return this.#request;
  }

  #grow(bytes: number): Outcome {
    this.#hasGrown = true;
    try {
      this.sys.reserve(bytes);
      return {};
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      return { errno: error.code, message: `the memory limit is ${this.sys.limits.memory} bytes` };
    }
  }

  #reply(outcome: Outcome): void {
    this.#request = undefined;
    if (outcome.value instanceof Uint8Array) this.#channel.send({ kind: "outcome" }, outcome.value);
    else this.#channel.send({ kind: "outcome", ...outcome });
  }

  /** A worker that is computing may never notice, and one that has grown would stay large. */
  #stop(): boolean {
    const isFit = this.#request !== undefined && !this.#hasGrown;
    this.#channel.close();
    return isFit;
  }
}
