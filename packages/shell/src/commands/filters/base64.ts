import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { flag, value } from "../../command/options.js";
import { NEWLINE } from "../../io/chunks.js";
import type { Writer } from "../../io/writer.js";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 0x3d;

export const base64 = command({
  name: "base64",
  summary: "encode bytes as base64 text, or decode it",
  operands: "[FILE]",
  options: {
    decode: flag("d", "decode"),
    ignoreGarbage: flag("i", "when decoding, skip bytes that are not base64"),
    wrap: value("w", "WIDTH", "break lines at WIDTH (76); 0 makes one line with no newline"),
  },
  arity: [0, 1],
  example: {
    script: "echo hello | base64\necho aGVsbG8K | base64 -d",
    output: "aGVsbG8K\nhello\n",
  },
  *run(context, options, paths) {
    const { stdout } = context;
    const width = parseCount(options.wrap ?? "76", "invalid wrap size");
    const coder = options.decode
      ? new Decoder(stdout, options.ignoreGarbage)
      : new Encoder(stdout, width);
    yield* context.eachInput(paths, function* (input) {
      for (let chunk; (chunk = yield* input.read());) coder.add(chunk);
      coder.finish();
    });
  },
});

/** Takes bits in eights and gives them out in sixes. */
class Encoder {
  /** The lowest `#count` of these bits have not been given out. */
  #bits = 0;
  #count = 0;
  #column = 0;

  constructor(
    readonly output: Writer,
    readonly width: number,
  ) {}

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      this.#bits = ((this.#bits & 0xff) << 8) | chunk[at]!;
      for (this.#count += 8; this.#count >= 6;) {
        this.#count -= 6;
        this.#put(ALPHABET.charCodeAt((this.#bits >> this.#count) & 0x3f));
      }
    }
  }

  finish(): void {
    if (this.#count > 0) {
      this.#put(ALPHABET.charCodeAt((this.#bits << (6 - this.#count)) & 0x3f));
      for (let count = this.#count; count < 6; count += 2) this.#put(PADDING);
    }
    if (this.width > 0 && this.#column > 0) this.output.putByte(NEWLINE);
  }

  #put(byte: number): void {
    this.output.putByte(byte);
    if (++this.#column !== this.width) return;
    this.output.putByte(NEWLINE);
    this.#column = 0;
  }
}

/** Takes bits in sixes and gives them out in eights. Padding may end any group of four. */
class Decoder {
  readonly #values = new Int8Array(256).fill(-1);
  #bits = 0;
  /** How many characters of the present group have come, and whether the last was padding. */
  #place = 0;
  #isPadded = false;

  constructor(
    readonly output: Writer,
    readonly ignoresGarbage: boolean,
  ) {
    for (let value = 0; value < ALPHABET.length; value++) {
      this.#values[ALPHABET.charCodeAt(value)] = value;
    }
  }

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      const value = this.#values[byte]!;
      if (value < 0 && byte !== PADDING && (byte === NEWLINE || this.ignoresGarbage)) continue;
      const isValid = value < 0 ? byte === PADDING && this.#place >= 2 : !this.#isPadded;
      if (!isValid) throw new CommandError("invalid input");
      if (value >= 0) {
        this.#bits = ((this.#bits & 0x3f) << 6) | value;
        if (this.#place > 0) this.output.putByte(this.#bits >> (6 - 2 * this.#place));
      }
      this.#place = (this.#place + 1) % 4;
      this.#isPadded = value < 0 && this.#place > 0;
    }
  }

  finish(): void {
    if (this.#place > 0) throw new CommandError("invalid input");
  }
}
