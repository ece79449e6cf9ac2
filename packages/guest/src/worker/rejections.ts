/*
 * Finds the promises that were rejected with nobody listening.
 *
 * QuickJS has a hook for this, `JS_SetHostPromiseRejectionTracker`, which the WebAssembly build
 * leaves out, and no script can see the promise of an async function. All that the missing function
 * does is store a pointer in the runtime, so this stores it. That depends on the layout of
 * `JSRuntime`, which is why the package names one exact version of QuickJS.
 */

import type { JSValueConstPointer, QuickJSHandle } from "quickjs-emscripten-core";
import type { Engine } from "./engine.js";

/** In `JSRuntime`: `interrupt_handler`, `interrupt_opaque`, `host_promise_rejection_tracker`. */
const WORDS_AFTER_INTERRUPT_HANDLER = 2;
const VALUE_SIZE = 8;

/** Only WebAssembly's functions can go in its table. This module turns an import into one. */
// prettier-ignore
const ADAPTER = [
  0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0,
  1, 9, 1, 0x60, 5, 0x7f, 0x7e, 0x7e, 0x7f, 0x7f, 0, // (type (func (param i32 i64 i64 i32 i32)))
  2, 7, 1, 1, 0x6d, 1, 0x66, 0, 0,                   // (import "m" "f" (func (type 0)))
  7, 5, 1, 1, 0x66, 0, 0,                            // (export "f" (func 0))
];

export class Rejections {
  readonly #engine: Engine;
  readonly #scratch: number;
  /** By the bits of the promise, which is held so that no other can take its address. */
  readonly #unhandled = new Map<bigint, { promise: QuickJSHandle; reason: QuickJSHandle }>();

  /** The engine must have no interrupt handler yet. */
  constructor(engine: Engine) {
    this.#engine = engine;
    this.#scratch = engine.module._malloc(VALUE_SIZE);
    const f = engine.callback((_: number, promise: bigint, reason: bigint, isHandled: number) =>
      isHandled ? this.#forget(promise) : this.#remember(promise, reason),
    );
    const adapter = new WebAssembly.Module(Uint8Array.from(ADAPTER));
    const pointer = engine.table.grow(1);
    engine.table.set(pointer, new WebAssembly.Instance(adapter, { m: { f } }).exports.f);
    this.#install(pointer);
  }

  /** Why the oldest of them was rejected. */
  get first(): QuickJSHandle | undefined {
    const [oldest] = this.#unhandled.values();
    return oldest?.reason;
  }

  #install(pointer: number): void {
    const { runtime } = this.#engine.context;
    const fields = this.#engine.runtimeFields;
    const before = fields.slice();
    runtime.setInterruptHandler(() => false);
    const interruptHandler = fields.findIndex((word, index) => word !== before[index]);
    if (interruptHandler < 0) throw new Error("this is not the expected build of QuickJS");
    fields[interruptHandler + WORDS_AFTER_INTERRUPT_HANDLER] = pointer;
  }

  #remember(promise: bigint, reason: bigint): void {
    this.#unhandled.set(promise, { promise: this.#hold(promise), reason: this.#hold(reason) });
  }

  #forget(promise: bigint): void {
    const held = this.#unhandled.get(promise);
    this.#unhandled.delete(promise);
    held?.promise.dispose();
    held?.reason.dispose();
  }

  #hold(value: bigint): QuickJSHandle {
    const { memory, context } = this.#engine;
    new DataView(memory.buffer).setBigInt64(this.#scratch, value, true);
    const values = context.getMemory(context.runtime["rt"].value);
    return values.heapValueHandle(values.copyJSValue(this.#scratch as JSValueConstPointer));
  }
}
