/* Going through a string by characters. One above U+FFFF takes two places in it: a surrogate pair. */

/** 2 if a surrogate pair starts at `at`, otherwise 1. */
export function widthAt(text: string, at: number): number {
  return (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
}

/** Where the character after the one at `at` starts. */
export function nextIndex(text: string, at: number): number {
  return at + widthAt(text, at);
}

export function countCharacters(text: string): number {
  if (!/[\ud800-\udbff]/.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at)) count++;
  return count;
}

/** The index `count` characters after `from`, or the end of `text` if that comes first. */
export function skipCharacters(text: string, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < text.length; left--) at += widthAt(text, at);
  return at;
}
