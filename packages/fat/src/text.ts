/*
 * UTF-8 that loses nothing. A byte that is not part of a valid sequence decodes to the lone
 * surrogate U+DC00 + byte, which valid text never contains, and encodes back to the same byte.
 */

const ESCAPE_BASE = 0xdc00;
/** Characters are joined this many at a time: a string for each would take 16 times the room. */
const BATCH = 1024;
/** Up to this length, a loop is quicker than a call into the host's codec. */
const SHORT = 48;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Text to UTF-8. The exact inverse of `decodeText`. */
export function encodeText(text: string): Uint8Array {
  if (text.length <= SHORT) {
    const bytes = new Uint8Array(text.length);
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) bytes[i] = text.charCodeAt(i);
    if (i === text.length) return bytes;
  }
  return text.isWellFormed() ? encoder.encode(text) : encodeWithEscapes(text);
}

/** UTF-8 to text. Invalid bytes survive: `encodeText` gives them back unchanged. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length <= SHORT && isAscii(bytes)) {
    return String.fromCharCode.apply(null, bytes as unknown as number[]);
  }
  const text = decoder.decode(bytes);
  return text.includes("\ufffd") ? decodeWithEscapes(bytes) : text;
}

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i]! >= 0x80) return false;
  return true;
}

function encodeWithEscapes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    if (code < ESCAPE_BASE + 0x80 || code > ESCAPE_BASE + 0xff) continue;
    if (at > start) {
      length += encoder.encodeInto(text.slice(start, at), bytes.subarray(length)).written;
    }
    bytes[length++] = code - ESCAPE_BASE;
    start = at + 1;
  }
  length += encoder.encodeInto(text.slice(start), bytes.subarray(length)).written;
  return bytes.slice(0, length);
}

function decodeWithEscapes(bytes: Uint8Array): string {
  const parts: string[] = [];
  const codes: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    codes.push(length > 0 ? codePointOf(bytes, at, length) : ESCAPE_BASE + bytes[at]!);
    at += length || 1;
    if (codes.length === BATCH) parts.push(String.fromCodePoint(...codes.splice(0)));
  }
  return parts.join("") + String.fromCodePoint(...codes);
}

/** The character that the valid sequence at `at` stands for. */
function codePointOf(bytes: Uint8Array, at: number, length: number): number {
  let code = bytes[at]! & (length === 1 ? 0x7f : 0x7f >> length);
  for (let i = 1; i < length; i++) code = (code << 6) | (bytes[at + i]! & 0x3f);
  return code;
}

/** The length of the valid sequence at `at`, or 0 (Unicode's table of well-formed UTF-8). */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  for (let i = 2; i < length; i++) if (((bytes[at + i] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}
