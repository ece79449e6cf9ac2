/* Keys for text, and the pieces that the other keys are made of. See keys.ts. */
import type { ByteBuilder } from "../../../io/byte-builder.js";
import type { Span } from "../../../io/span.js";

/** Appends to `key` some bytes that sort as `text` should. */
export type Encoder = (text: Span, key: ByteBuilder) => void;

/** The bytes, then a 0. To keep that 0 the least, 0 and 1 are written as two bytes each. */
export function encodeBytes({ bytes, start, end }: Span, key: ByteBuilder): void {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte <= 1) key.push(1);
    key.push(byte);
  }
  key.push(0);
}

/** A hash of the text comes first, so equal texts stay together in an order that `seed` picks. */
export function encodeShuffled(text: Span, key: ByteBuilder, seed: number): void {
  let hash = seed;
  for (let at = text.start; at <= text.end; at++) {
    hash = Math.imul(hash ^ (at < text.end ? text.bytes[at]! : 0), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  encodeWord(hash, key);
  encodeBytes(text, key);
}

/** A whole number's digits, which have no leading zero. More digits make a greater number. */
export function encodeDigits(digits: Span, key: ByteBuilder): void {
  const length = digits.end - digits.start;
  key.push(Math.min(length, 0xff));
  if (length >= 0xff) encodeWord(length, key);
  key.append(digits);
}

export function invertFrom(start: number, { bytes, length }: ByteBuilder): void {
  for (let at = start; at < length; at++) bytes[at] = ~bytes[at]!;
}

/** A 32-bit number with no sign. */
export function encodeWord(word: number, key: ByteBuilder): void {
  for (let shift = 24; shift >= 0; shift -= 8) key.push(word >>> shift);
}
