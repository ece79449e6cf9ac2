import { characterWidth } from "@pennos/kernel";

/** `text` as it can safely be shown on a terminal: Escape is `^[`, and a stray byte `\xff`. */
export function visible(text: string): string {
  // What a terminal would obey or garble: controls, direction marks, bytes that are not UTF-8.
  return text.replace(/[\p{Cc}\p{Bidi_Control}\udc80-\udcff]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
    return code >= 0xdc80 ? `\\x${(code & 0xff).toString(16)}` : `\\u{${code.toString(16)}}`;
  });
}

/** The columns that visible text takes on a terminal. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** The start of visible text: as much as fits in `columns`. */
export function clip(text: string, columns: number): string {
  let width = 0;
  return [...text].filter((character) => (width += characterWidth(character)) <= columns).join("");
}
