export const NEWLINE = 0x0a;

/** Up to this many bytes, a plain loop is quicker than any call into the host. */
export const SHORT = 64;

/** The chunks as one array. A single chunk is returned as it is. */
export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    joined.set(chunk, filled);
    filled += chunk.length;
  }
  return joined;
}

/** How many times `byte` occurs in `chunk`. */
export function countByte(chunk: Uint8Array, byte: number): number {
  const singles = chunk.length > SHORT ? chunk.length % 4 : chunk.length;
  let count = 0;
  for (let at = 0; at < singles; at++) count += Number(chunk[at] === byte);
  if (singles === chunk.length) return count;
  const words = new DataView(chunk.buffer, chunk.byteOffset + singles, chunk.length - singles);
  return count + countInWords(words, Math.imul(byte, 0x01010101));
}

/**
 * Four bytes at a time: each that matches becomes 0, then 1 while the others become 0, and the
 * multiplication adds the four up in the top byte. The loop has a function to itself because V8
 * compiles it in mid-run, and starts over on meeting any code after it that has not yet run.
 */
function countInWords(words: DataView, pattern: number): number {
  let count = 0;
  for (let at = 0, end = words.byteLength; at < end; at += 4) {
    const word = words.getInt32(at, true) ^ pattern;
    const matches = (~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101;
    count += Math.imul(matches, 0x01010101) >>> 24;
  }
  return count;
}
