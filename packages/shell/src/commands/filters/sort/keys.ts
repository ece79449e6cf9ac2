/*
 * Every way to order lines is turned into plain byte order. A line's key is its fields, each
 * encoded so that comparing the bytes compares the fields as the options ask. No field's encoding
 * is a prefix of another's, so fields can be joined, and inverting the bytes reverses their order.
 */
import { CommandError } from "../../../command/errors.js";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { spanOf, type Span } from "../../../io/span.js";
import { isAlphanumeric, isBlank, isPrintable, toUpper } from "../ascii.js";
import { locate, type SortField } from "./key-fields.js";
import { encodeFloat, encodeMonth, encodeNumber, encodeSize } from "./number-keys.js";
import { encodeBytes, encodeShuffled, invertFrom, type Encoder } from "./text-keys.js";
import { encodeVersion } from "./version-keys.js";

/** Appends the key of `line`, given the fields in order of importance. */
export function keyEncoder(
  fields: SortField[],
  separator: number | undefined,
  seed: number,
): Encoder {
  const parts = fields.map((field) => ({ field, encode: fieldEncoder(field.letters, seed) }));
  return (line, key) => {
    for (const { field, encode } of parts) encode(locate(line, field, separator), key);
  };
}

function fieldEncoder(letters: string, seed: number): Encoder {
  checkCompatible(letters);
  const plain = orderingOf(letters, seed);
  const encode = /[dfi]/.test(letters) ? filtered(plain, letters) : plain;
  if (!letters.includes("r")) return encode;
  return (text, key) => {
    const start = key.length;
    encode(text, key);
    invertFrom(start, key);
  };
}

function checkCompatible(letters: string): void {
  if ([/g/, /h/, /M/, /n/, /[diRV]/].filter((kind) => kind.test(letters)).length > 1) {
    const clashing = [..."dfghiMnRV"].filter((letter) => letters.includes(letter));
    throw new CommandError(`options '-${clashing.join("")}' are incompatible`);
  }
}

function orderingOf(letters: string, seed: number): Encoder {
  if (letters.includes("n")) return encodeNumber;
  if (letters.includes("g")) return encodeFloat;
  if (letters.includes("h")) return encodeSize;
  if (letters.includes("M")) return encodeMonth;
  if (letters.includes("R")) return (text, key) => encodeShuffled(text, key, seed);
  return letters.includes("V") ? encodeVersion : encodeBytes;
}

/** Applies -d, -i and -f to a field before `encode` sees it. */
function filtered(encode: Encoder, letters: string): Encoder {
  const folds = letters.includes("f");
  let counts: (byte: number) => boolean = letters.includes("i") ? isPrintable : () => true;
  if (letters.includes("d")) counts = (byte) => isAlphanumeric(byte) || isBlank(byte);
  let kept: ByteBuilder | undefined;
  return ({ bytes, start, end }: Span, key) => {
    kept ??= new ByteBuilder(key.sys);
    kept.length = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (counts(byte)) kept.push(folds ? toUpper(byte) : byte);
    }
    encode(spanOf(kept.bytes, 0, kept.length), key);
  };
}
