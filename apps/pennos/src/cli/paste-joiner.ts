/** Nobody types this many bytes between two reads. */
const PASTE_PIECE = 512;
const LARGEST_PASTE = 1024 * 1024;
const PAUSE = 25;

/**
 * A host's terminal hands over a long paste in pieces. Joined again, it is drawn once and echoed
 * once, and no output starts while the terminal may be too busy writing to read it.
 */
export function joinPastes(deliver: (bytes: Uint8Array) => void): (bytes: Uint8Array) => void {
  let pieces: Uint8Array[] = [];
  let length = 0;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    const bytes = Buffer.concat(pieces);
    pieces = [];
    length = 0;
    deliver(bytes);
  }

  return (bytes) => {
    clearTimeout(timer);
    pieces.push(bytes);
    length += bytes.length;
    if (length < PASTE_PIECE || length >= LARGEST_PASTE) flush();
    else timer = setTimeout(flush, PAUSE);
  };
}
