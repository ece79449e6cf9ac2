export const NEWLINE = 0x0a;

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
  let count = 0;
  for (let at = 0; at < chunk.length; at++) count += Number(chunk[at] === byte);
  return count;
}
