/* The worker's half of a guest: runs one program in one engine, from its globals to its exit. */
import type { QuickJSHandle } from "quickjs-emscripten-core";
import { ChannelClosed, PACKET_LIMIT } from "../channel.js";
import { PRELUDE_FILE, preludeText, type Prelude, type Thrown } from "../prelude/index.js";
import type { Code, Launch } from "../protocol.js";
import { withSystemClock } from "./clock.js";
import { complaintAbout, complaintAboutEngine } from "./complaint.js";
import type { Engine } from "./engine.js";
import { evaluateFunction, evaluateScript, type Result } from "./evaluate.js";
import { KernelLine } from "./kernel-line.js";
import { Rejections } from "./rejections.js";

/** Ends the program. The message is what to print. */
class Uncaught extends Error {}

export class Program {
  readonly #engine: Engine;
  readonly #rejections: Rejections;
  readonly #prelude: QuickJSHandle;
  #kernel!: KernelLine;
  #code!: Code;
  /** Why the engine was refused memory, unless it has been given some since. */
  #refusal: string | undefined;

  /** Does all that can be done before it is known what will run. */
  constructor(engine: Engine) {
    const { context } = engine;
    this.#engine = engine;
    this.#rejections = new Rejections(engine);
    const trap = context.newFunction(
      engine.callback((name, args, bytes?: QuickJSHandle) => this.#trap(name, args, bytes)),
    );
    const pack = context.newFunction((value) => context.encodeBinaryJSON(value));
    const makePrelude = context.evalCode(preludeText(), PRELUDE_FILE, 0).unwrap();
    const host = [trap, pack, context.newNumber(PACKET_LIMIT)];
    this.#prelude = context.callFunction(makePrelude, context.undefined, host).unwrap();
  }

  /** Returns when the process has ended. */
  run({ channel, code, setup }: Launch): void {
    const engine = this.#engine;
    this.#code = code;
    const kernel = (this.#kernel = new KernelLine(channel, (signal) => this.#handle(signal)));
    engine.context.runtime.setInterruptHandler(engine.callback(() => kernel.checkpoint()));
    engine.mayGrow = (bytes) => {
      this.#refusal = kernel.ask({ kind: "grow", bytes }).message;
      return this.#refusal === undefined;
    };
    try {
      const status = withSystemClock(
        () => kernel.ask({ kind: "date" }).value as number,
        () => {
          this.#callPrelude("start", engine.context.newString(JSON.stringify(setup)));
          return this.#finish(this.#begin(code));
        },
      );
      kernel.exit(status);
    } catch (error) {
      if (error instanceof ChannelClosed) return;
      const isWorded = error instanceof Uncaught;
      kernel.exit(1, isWorded ? error.message : complaintAboutEngine(error, code, this.#refusal));
    }
  }

  /** Returns the program's result, or a promise of it. */
  #begin(code: Code): QuickJSHandle {
    const { context } = this.#engine;
    if (code.kind === "script") return this.#valueOf(evaluateScript(context, code));
    const body = this.#valueOf(evaluateFunction(context, code, code.line));
    const values = context.decodeBinaryJSON(context.newArrayBuffer(code.values.buffer));
    return this.#callPrelude("apply", body, values);
  }

  /** Runs the jobs that promises have queued, and returns the exit status. */
  #finish(result: QuickJSHandle): number {
    const { context } = this.#engine;
    for (;;) {
      const state = context.getPromiseState(result);
      if (state.type === "rejected") throw this.#uncaught(state.error);
      if (context.runtime.hasPendingJob()) {
        if (state.type === "fulfilled" && !state.notAPromise) state.value.dispose();
        const { error } = context.runtime.executePendingJobs(1);
        if (error) throw this.#uncaught(error);
        continue;
      }
      const reason = this.#rejections.first;
      if (reason) throw this.#uncaught(reason);
      if (state.type === "pending") throw new Error("it awaits a promise that nothing can settle");
      return context.typeof(state.value) === "number" ? context.getNumber(state.value) | 0 : 0;
    }
  }

  #handle(signal: number): void {
    const { context } = this.#engine;
    context.newNumber(signal).consume((number) => this.#callPrelude("handle", number).dispose());
  }

  /** The program's one way out. Text crosses as JSON, which keeps NULs and lone surrogates. */
  #trap(name: QuickJSHandle, args: QuickJSHandle, bytes?: QuickJSHandle): QuickJSHandle {
    const { context } = this.#engine;
    const values: unknown = JSON.parse(context.getString(args));
    const payload = bytes && context.getArrayBuffer(bytes).consume(({ value }) => value.slice());
    const answer = this.#kernel.call(context.getString(name), values, payload);
    if (answer.bytes) return context.newArrayBuffer(answer.bytes.buffer);
    return context.newString(JSON.stringify([answer.errno, answer.value]));
  }

  /** Describes `value` now: once the error has unwound QuickJS, nothing more can be asked of it. */
  #uncaught(value: QuickJSHandle): Uncaught {
    const { context } = this.#engine;
    const refusal = this.#refusal;
    this.#engine.dropBallast();
    const described = context.callMethod(this.#prelude, "describe", [value]);
    const thrown = described.error
      ? { summary: "uncaught exception", stack: "" }
      : (JSON.parse(context.getString(described.value)) as Thrown);
    return new Uncaught(complaintAbout(thrown, this.#code, refusal));
  }

  #valueOf(result: Result): QuickJSHandle {
    if (result.error) throw this.#uncaught(result.error);
    return result.value;
  }

  #callPrelude(name: keyof Prelude, ...args: QuickJSHandle[]): QuickJSHandle {
    return this.#valueOf(this.#engine.context.callMethod(this.#prelude, name, args));
  }
}
