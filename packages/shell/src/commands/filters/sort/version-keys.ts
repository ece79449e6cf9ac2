/*
 * Keys for -V, in the order of Debian's versions as GNU adapts it to file names: hidden names come
 * first, and endings such as .tar.gz only break ties. See keys.ts.
 */
import type { ByteBuilder } from "../../../io/byte-builder.js";
import { spanOf, type Span } from "../../../io/span.js";
import { isAlphanumeric, isDigit, isLetter, ZERO } from "../ascii.js";
import { encodeDigits } from "./text-keys.js";

const DOT = 0x2e;
const TILDE = 0x7e;
/** Between numbers, a tilde comes before even the end; then come letters, then all else. */
const RANK = { tilde: 1, end: 2, other: 0xff };

export function encodeVersion(name: Span, key: ByteBuilder): void {
  key.push(kindOf(name));
  encodeParts(spanOf(name.bytes, name.start, startOfEndings(name)), key);
  encodeParts(name, key);
}

/** The empty name, `.`, `..`, other hidden names, and the rest. */
function kindOf({ bytes, start, end }: Span): number {
  if (start === end) return 0;
  if (bytes[start] !== DOT) return 4;
  return end - start <= 2 && bytes[end - 1] === DOT ? end - start : 3;
}

/** An ending is a dot, a letter or tilde, and then any letters, digits and tildes. */
function startOfEndings({ bytes, start, end }: Span): number {
  let found = end;
  for (let at = end - 1; at >= start; at--) {
    const byte = bytes[at]!;
    if (isAlphanumeric(byte) || byte === TILDE) continue;
    if (byte !== DOT || at + 1 === found || isDigit(bytes[at + 1]!)) break;
    found = at;
  }
  return found;
}

/** Text and numbers by turns. */
function encodeParts({ bytes, start, end }: Span, key: ByteBuilder): void {
  let at = start;
  do {
    for (; at < end && !isDigit(bytes[at]!); at++) {
      const byte = bytes[at]!;
      if (!isLetter(byte)) key.push(byte === TILDE ? RANK.tilde : RANK.other);
      key.push(byte);
    }
    key.push(RANK.end);
    while (at < end && bytes[at] === ZERO) at++;
    const first = at;
    while (at < end && isDigit(bytes[at]!)) at++;
    encodeDigits(spanOf(bytes, first, at), key);
  } while (at < end);
  key.push(RANK.end);
}
