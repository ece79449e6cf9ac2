/** Fills `bytes` with random values. */
export type RandomSource = (bytes: Uint8Array<ArrayBuffer>) => void;

/** The most that `getRandomValues` gives in one call. */
const HOST_LIMIT = 65536;

export function hostRandom(bytes: Uint8Array<ArrayBuffer>): void {
  for (let at = 0; at < bytes.length; at += HOST_LIMIT) {
    crypto.getRandomValues(bytes.subarray(at, at + HOST_LIMIT));
  }
}

/** The same bytes on every run (a xorshift generator), for virtual time. */
export function repeatableRandom(): RandomSource {
  let state = 0x50656e6e;
  return (bytes) => {
    for (let i = 0; i < bytes.length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      bytes[i] = state >>> 24;
    }
  };
}
