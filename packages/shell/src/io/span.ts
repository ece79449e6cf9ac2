/**
 * A stretch of an array. Filters pass lines and fields about as spans, which cost far less to make
 * than subarrays do.
 */
export interface Span {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

export function spanOf(bytes: Uint8Array, start = 0, end = bytes.length): Span {
  return { bytes, start, end };
}

export function bytesOf({ bytes, start, end }: Span): Uint8Array {
  return bytes.subarray(start, end);
}

/** Orders two spans by their bytes. */
export function compareSpans(a: Span, b: Span): number {
  const shared = sharedLength(a, b);
  if (a.start + shared < a.end && b.start + shared < b.end) {
    return a.bytes[a.start + shared]! - b.bytes[b.start + shared]!;
  }
  return a.end - a.start - (b.end - b.start);
}

/** For how many bytes from their starts two spans agree. */
export function sharedLength(a: Span, b: Span): number {
  const limit = Math.min(a.end - a.start, b.end - b.start);
  let length = 0;
  while (length < limit && a.bytes[a.start + length] === b.bytes[b.start + length]) length++;
  return length;
}

/** The index of the first `byte` from `start` on, or `end` if none comes before it. */
export function findByte(bytes: Uint8Array, byte: number, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] !== byte) at++;
  return at;
}
