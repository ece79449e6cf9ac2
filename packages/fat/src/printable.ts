import { encodeText } from "./text.js";

/** Text that cannot steer a terminal or break a line: each such byte becomes `\xNN`. */
export function printable(text: string): string {
  // Controls, marks that reorder text, line separators, and bytes that are not UTF-8.
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}]/gu, (found) =>
    Array.from(encodeText(found), (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join(""),
  );
}
