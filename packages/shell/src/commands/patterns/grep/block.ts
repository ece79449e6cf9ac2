import { countByte, joinChunks, SHORT } from "../../../io/chunks.js";
import { decodeIn, type Locale } from "../../../text/locale.js";

const STRICT_DECODER = new TextDecoder("utf-8", { fatal: true });

/** Whole lines of input. Each has its delimiter, the last too. */
export class Block {
  readonly bytes: Uint8Array;
  /** One character for each byte, so that RegExp can search it and give offsets in `bytes`. */
  readonly image: string;
  readonly isValidUtf8: boolean;
  /** Not counting a delimiter that had to be added. */
  readonly inputLength: number;
  readonly #isAscii: boolean;
  readonly #delimiterText: string;

  constructor(
    input: Uint8Array,
    readonly delimiter: number,
    readonly locale: Locale,
  ) {
    const bytes =
      input.at(-1) === delimiter ? input : joinChunks([input, Uint8Array.of(delimiter)]);
    const text = decodeIfValid(bytes);
    this.bytes = bytes;
    this.isValidUtf8 = text !== undefined;
    this.#isAscii = text?.length === bytes.length;
    this.image = this.#isAscii ? text! : widen(bytes);
    this.inputLength = input.length;
    this.#delimiterText = String.fromCharCode(delimiter);
  }

  get hasNull(): boolean {
    return this.image.includes("\0");
  }

  /** Where the line that holds the byte at `at` starts. */
  lineStart(at: number): number {
    const { bytes, delimiter } = this;
    while (at > 0 && bytes[at - 1] !== delimiter) at--;
    return at;
  }

  /** Where the line after that one starts. */
  lineEnd(at: number): number {
    return this.image.indexOf(this.#delimiterText, at) + 1;
  }

  countLines(start: number, end: number): number {
    const { bytes, delimiter } = this;
    if (end - start > SHORT) return countByte(bytes.subarray(start, end), delimiter);
    let count = 0;
    for (let at = start; at < end; at++) count += Number(bytes[at] === delimiter);
    return count;
  }

  /** The text of the line from `start` to `end`, without its delimiter. */
  line(start: number, end: number): string {
    const image = this.image.slice(start, end - 1);
    if (this.#isAscii || !/[^\0-\x7f]/.test(image)) return image;
    return decodeIn(this.locale, this.bytes.subarray(start, end - 1));
  }
}

/** The characters whose codes are `bytes`. The host's Latin-1 decoder is many times slower. */
function widen(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
}

function decodeIfValid(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_DECODER.decode(bytes);
  } catch {
    return undefined;
  }
}
