/** Parts of an array, as pairs of offsets: where a run of bytes starts, and where it ends. */
export type Runs = number[];

/** Up to this length, a loop copies a run more quickly than a call into the host does. */
const SHORT_RUN = 128;

/** The runs' bytes, one after another. A single run is not copied. */
export function gather(bytes: Uint8Array, runs: Runs): Uint8Array {
  if (runs.length === 2) return bytes.subarray(runs[0], runs[1]);
  const gathered = new Uint8Array(lengthOf(runs));
  copyRuns(bytes, runs, gathered);
  return gathered;
}

function lengthOf(runs: Runs): number {
  let length = 0;
  for (let run = 0; run < runs.length; run += 2) length += runs[run + 1]! - runs[run]!;
  return length;
}

function copyRuns(source: Uint8Array, runs: Runs, target: Uint8Array): void {
  const sourceWords = new DataView(source.buffer, source.byteOffset, source.length);
  const targetWords = new DataView(target.buffer);
  for (let run = 0, to = 0; run < runs.length; run += 2) {
    let from = runs[run]!;
    const end = runs[run + 1]!;
    if (end - from > SHORT_RUN) {
      target.set(source.subarray(from, end), to);
      to += end - from;
      continue;
    }
    for (; from + 4 <= end; from += 4, to += 4) {
      targetWords.setInt32(to, sourceWords.getInt32(from, true), true);
    }
    while (from < end) target[to++] = source[from++]!;
  }
}
