/*
 * The two locales. In C.UTF-8, the usual one, a character may take several bytes. In C each byte is
 * a character, and one above 127 is read as if it were not valid UTF-8: it belongs to no class, has
 * no case, and is written out as it came in.
 */
import { decodeText, encodeText, type Environment } from "@pennos/kernel";

export type Locale = "C" | "C.UTF-8";

/** Added to a byte that is not valid UTF-8, to make the lone surrogate that stands for it. */
const STRAY_BYTE = 0xdc00;
/** How many characters are made by one call, which takes them as its arguments. */
const BATCH = 4096;

/** Any locale but C and POSIX is taken for C.UTF-8, and so is none at all. */
export function localeOf(env: Environment): Locale {
  const name = env.get("LC_ALL") || env.get("LC_CTYPE") || env.get("LANG");
  return name === "C" || name === "POSIX" ? "C" : "C.UTF-8";
}

export function decodeIn(locale: Locale, bytes: Uint8Array): string {
  if (locale === "C.UTF-8") return decodeText(bytes);
  let text = "";
  for (let start = 0; start < bytes.length; start += BATCH) {
    const codes: number[] = [];
    for (let at = start; at < Math.min(start + BATCH, bytes.length); at++) {
      codes.push(bytes[at]! < 0x80 ? bytes[at]! : STRAY_BYTE + bytes[at]!);
    }
    text += String.fromCharCode(...codes);
  }
  return text;
}

/** The bytes of `text`, read again in `locale`. In UTF-8, stray bytes may add up to a character. */
export function recode(locale: Locale, text: string): string {
  return locale === "C.UTF-8" && text.isWellFormed() ? text : decodeIn(locale, encodeText(text));
}
