/*
 * One instance of QuickJS, with a WebAssembly memory of its own. It is used once and then dropped
 * whole, so it may be left in any state: that is how a program is stopped in the middle of a call.
 */
import { QuickJSFFI } from "@jitl/quickjs-singlefile-mjs-release-sync/ffi";
import { QuickJSWASMModule } from "quickjs-emscripten-core";
import type { QuickJSContext, QuickJSEmscriptenModule } from "quickjs-emscripten-core";
import { loadQuickJS, TABLE } from "./quickjs.js";

const MiB = 1024 * 1024;
const PAGE = 65536;
/** About 12,000 calls. */
export const STACK_LIMIT = 2 * MiB;
/** The build fixes these. Of the first 16 MiB, a little over 10 are heap. */
const MEMORY_PAGES = { initial: (16 * MiB) / PAGE, maximum: (2048 * MiB) / PAGE };
/** Heap that is set aside untouched, so that a program must soon ask before it uses more. */
const BALLAST = 8 * MiB;
const RUNTIME_WORDS = 64;
/** What `malloc_gc_threshold` starts as, by which it is found in `JSRuntime`. */
const FIRST_GC_THRESHOLD = 256 * 1024;

export class Engine {
  /** Asked before the memory grows by so many bytes. */
  mayGrow: (bytes: number) => boolean = () => false;
  readonly memory = new WebAssembly.Memory(MEMORY_PAGES);
  module!: QuickJSEmscriptenModule;
  context!: QuickJSContext;
  /** The C function pointers. */
  table!: WebAssembly.Table;
  #ballast = 0;
  #abort: { readonly reason: unknown } | undefined;

  static async start(quickjs: WebAssembly.Module): Promise<Engine> {
    const engine = new Engine();
    await engine.#load(quickjs);
    return engine;
  }

  /**
   * Wraps a function that QuickJS will call. What it throws cannot be caught by the program: it
   * unwinds all of QuickJS, and comes out of the outermost call into the engine.
   */
  callback<Args extends unknown[], Result>(
    body: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined {
    return (...args) => {
      try {
        return body(...args);
      } catch (reason) {
        // The library would make it an ordinary exception, so it goes round: see `#abortable`.
        this.#abort ??= { reason };
        return undefined;
      }
    };
  }

  /** The first words of C's `JSRuntime`, for what the build has no function to set. */
  get runtimeFields(): Uint32Array {
    return new Uint32Array(this.memory.buffer, this.context.runtime["rt"].value, RUNTIME_WORDS);
  }

  /** Makes room in which to describe a failure, even if the heap is full. */
  dropBallast(): void {
    this.module._free(this.#ballast);
    this.#ballast = 0;
  }

  async #load(quickjs: WebAssembly.Module): Promise<void> {
    this.module = await loadQuickJS({
      wasmMemory: this.memory,
      instantiateWasm: (imports, onSuccess) => {
        const instance = new WebAssembly.Instance(quickjs, this.#abortable(imports));
        this.table = instance.exports[TABLE] as WebAssembly.Table;
        onSuccess(instance);
        return instance.exports;
      },
    });
    this.context = new QuickJSWASMModule(this.module, new QuickJSFFI(this.module)).newContext();
    this.context.runtime.setMaxStackSize(STACK_LIMIT);
    this.#ballast = this.module._malloc(BALLAST);
    this.#guardGrowth();
  }

  /**
   * This build of QuickJS counts its blocks but not their sizes. So its own memory limit is of no
   * use, and it would let large garbage pile up: it is told to collect whenever the memory grows.
   */
  #guardGrowth(): void {
    const { memory } = this;
    const grow = memory.grow.bind(memory);
    const mayGrow = this.callback((pages: number) => this.mayGrow(pages * PAGE));
    const threshold = this.runtimeFields.indexOf(FIRST_GC_THRESHOLD);
    if (threshold < 0) throw new Error("this is not the expected build of QuickJS");
    memory.grow = (pages) => {
      this.runtimeFields[threshold] = 0;
      if (!mayGrow(pages)) throw new RangeError("out of memory");
      return grow(pages);
    };
  }

  #abortable(imports: WebAssembly.Imports): WebAssembly.Imports {
    for (const namespace of Object.values(imports)) {
      for (const [name, value] of Object.entries(namespace)) {
        if (typeof value !== "function") continue;
        namespace[name] = (...args: unknown[]) => {
          const result: unknown = Reflect.apply(value, undefined, args);
          if (this.#abort) throw this.#abort.reason;
          return result;
        };
      }
    }
    return imports;
  }
}
