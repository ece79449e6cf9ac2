import { logLine, type KernelEvent } from "@pennos/kernel";
import { ChromeTrace } from "./chrome-trace.js";
import { EventFile } from "./event-file.js";
import type { Options } from "./options.js";

/** The files that record the kernel's events: those of `--log` and `--trace`. */
export class Recorders {
  /** Undefined if there are none, so that the kernel makes no events. */
  readonly listener: ((event: KernelEvent) => void) | undefined;
  readonly #options: Options;
  readonly #log: EventFile | undefined;
  readonly #traceFile: EventFile | undefined;
  readonly #trace: ChromeTrace | undefined;

  constructor(options: Options) {
    this.#options = options;
    const open = (path?: string) => (path === undefined ? undefined : new EventFile(path));
    const log = (this.#log = open(options.log));
    const traceFile = (this.#traceFile = open(options.trace));
    const trace = (this.#trace = traceFile && new ChromeTrace((text) => traceFile.write(text)));
    if (!log && !trace) return;
    this.listener = (event) => {
      log?.write(logLine(event));
      trace?.record(event);
    };
  }

  open(image: string | undefined): void {
    if (!this.listener) return;
    // Even a crash of the host leaves whole files.
    process.once("exit", () => this.close());
    this.#log?.open([image]);
    this.#traceFile?.open([image, this.#options.log]);
  }

  /** A second call does nothing. */
  close(): void {
    this.#trace?.end();
    try {
      this.#traceFile?.close();
    } finally {
      this.#log?.close();
    }
  }
}
