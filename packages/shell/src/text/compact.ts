/*
 * The memory limit counts a string by its length, but the host may need far more for it. It keeps
 * a sum of strings as a tree, with a node for each piece, and a slice as a view of the whole.
 */

/** The host copies strings shorter than this anyway. */
const SHORTEST_SHARED = 13;
const BYTES_PER_NODE = 32;

/** `text` in storage of its own. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}

/**
 * `text`, for keeping as a parameter. It is copied by chance, about as often as appending would let
 * its nodes outweigh it, so that no variable needs a count of its pieces.
 */
export function compact(text: string): string {
  const isDue = text.length >= SHORTEST_SHARED && Math.random() * text.length < BYTES_PER_NODE;
  return isDue ? copyOf(text) : text;
}

/** `part`, which was cut from `whole`, in a form that does not keep a much larger `whole` alive. */
export function detach(part: string, whole: string): string {
  return part.length >= SHORTEST_SHARED && part.length * 4 < whole.length ? copyOf(part) : part;
}
