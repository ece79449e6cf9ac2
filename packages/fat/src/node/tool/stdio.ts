import type { Readable, Writable } from "node:stream";
import { printable } from "../../printable.js";
import { encodeText } from "../../text.js";
import { describeError, failureOf, hostFaultBehind } from "../host-error.js";

type Screen = Writable & { isTTY?: boolean; columns?: number };

/** The parts of `process` through which a tool talks to its user. */
export interface Streams {
  readonly stdin: Readable & { isTTY?: boolean };
  readonly stdout: Screen;
  readonly stderr: Screen;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const ERASE_LINE = "\r\x1b[K";

/** A tool's input and output. Node builds a stream when it is first touched, so none is early. */
export class Stdio {
  readonly name: string;
  readonly streams: Streams;
  /** Whether the reader of stdout has gone, as `head` does. Further output is dropped. */
  closed = false;
  /** Whether an error has been reported. */
  failed = false;
  #showsStatus = false;
  /** The last that was reported. */
  #hostFault: string | undefined;

  constructor(name: string, streams: Streams) {
    this.name = name;
    this.streams = streams;
  }

  /** Whether stdout takes colours. */
  get hasColour(): boolean {
    const { env, stdout } = this.streams;
    if (env.NO_COLOR) return false;
    if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0";
    return stdout.isTTY === true && env.TERM !== "dumb";
  }

  /** `text` in the style of an SGR code such as "1;31", where there is colour. */
  paint(style: string, text: string): string {
    return this.hasColour ? `\x1b[${style}m${text}\x1b[0m` : text;
  }

  /** A name from an image: escaped on a terminal, and byte for byte elsewhere. */
  showName(name: string): string {
    return this.streams.stdout.isTTY ? printable(name) : name;
  }

  /** Writes to stdout, and resolves once the bytes may be reused. */
  async write(output: string | Uint8Array): Promise<void> {
    if (this.closed) return;
    const bytes = typeof output === "string" ? encodeText(output) : output;
    const error = await send(this.streams.stdout, bytes);
    if (error?.code === "EPIPE") this.closed = true;
    else if (error) throw failureOf("standard output", error);
  }

  /** Writes one line to stderr. */
  warn(message: string): void {
    const erase = this.#showsStatus ? ERASE_LINE : "";
    void send(this.streams.stderr, `${erase}${this.name}: ${printable(message)}\n`);
  }

  /** Reports an error in one line. A fault of the host is told once, however much it makes fail. */
  fail(error: unknown): void {
    const fault = hostFaultBehind(error);
    if (this.failed && fault !== undefined && fault === this.#hostFault) return;
    this.#hostFault = fault ?? this.#hostFault;
    this.failed = true;
    this.warn(describeError(error));
  }

  /** Shows a line that the next replaces, if stderr is a terminal. An empty one erases it. */
  status(line: string): void {
    if (line === "" && !this.#showsStatus) return;
    const { stderr } = this.streams;
    if (!stderr.isTTY) return;
    this.#showsStatus = line !== "";
    void send(stderr, ERASE_LINE + printable(line).slice(0, (stderr.columns || 80) - 1));
  }
}

function send(
  stream: Writable,
  output: string | Uint8Array,
): Promise<NodeJS.ErrnoException | null | undefined> {
  // The callback gets the error too, but with no listener Node would also throw it.
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  return new Promise((resolve) => stream.write(output, resolve));
}
