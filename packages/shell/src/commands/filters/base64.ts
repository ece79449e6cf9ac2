import { encodeText } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { flag, value } from "../../command/options.js";
import { joinChunks, NEWLINE } from "../../io/chunks.js";
import { spanOf } from "../../io/span.js";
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

/** Writes four characters for each group of three bytes. */
class Encoder {
  readonly #alphabet = encodeText(ALPHABET);
  /** The bytes of a group that is not yet whole. */
  #rest: Uint8Array = new Uint8Array(0);
  #column = 0;

  constructor(
    readonly output: Writer,
    readonly width: number,
  ) {}

  add(chunk: Uint8Array): void {
    const bytes = joinChunks([this.#rest, chunk]);
    const whole = bytes.length - (bytes.length % 3);
    this.#rest = bytes.subarray(whole);
    this.#putWrapped(encodeGroups(bytes.subarray(0, whole), this.#alphabet));
  }

  finish(): void {
    const { length } = this.#rest;
    if (length > 0) {
      const group = joinChunks([this.#rest, new Uint8Array(3 - length)]);
      this.#putWrapped(encodeGroups(group, this.#alphabet).fill(PADDING, length + 1));
    }
    if (this.#column > 0) this.output.putByte(NEWLINE);
  }

  #putWrapped(text: Uint8Array): void {
    if (this.width === 0) return this.output.put(text);
    for (let start = 0, end; start < text.length; start = end) {
      end = Math.min(text.length, start + this.width - this.#column);
      this.output.putSpan(spanOf(text, start, end));
      this.#column = (this.#column + end - start) % this.width;
      if (this.#column === 0) this.output.putByte(NEWLINE);
    }
  }
}

function encodeGroups(bytes: Uint8Array, alphabet: Uint8Array): Uint8Array {
  const text = new Uint8Array((bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const bits = (bytes[from]! << 16) | (bytes[from + 1]! << 8) | bytes[from + 2]!;
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = alphabet[(bits >> shift) & 0x3f]!;
  }
  return text;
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
