/** A `Math.random` that depends on `seed` alone: the generator sfc32, two words to a number. */
export function createRandom(seed: readonly number[]): () => number {
  let [a, b, c, counter] = seed as [number, number, number, number];

  function nextWord(): number {
    const word = (a + b + counter) >>> 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word;
  }

  return () => ((nextWord() >>> 11) * 2 ** 32 + nextWord()) / 2 ** 53;
}
