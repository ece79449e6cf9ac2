import { encodeText } from "@pennos/kernel";

const FIRST_SURROGATE = 0xd800;

/** Orders two strings as their UTF-8 bytes, which is the order of the C.UTF-8 locale. */
export function compareBytewise(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shared) return a.length - b.length;

  const left = a.charCodeAt(at);
  const right = b.charCodeAt(at);
  if (left < FIRST_SURROGATE && right < FIRST_SURROGATE) return left - right;

  // From the surrogates up, UTF-16 and UTF-8 disagree on the order, so the bytes must decide.
  const leftBytes = encodeText(a);
  const rightBytes = encodeText(b);
  const index = leftBytes.findIndex((byte, index) => byte !== rightBytes[index]);
  if (index < 0) return leftBytes.length - rightBytes.length;
  return leftBytes[index]! - (rightBytes[index] ?? -1);
}
