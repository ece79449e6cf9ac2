/*
 * The two locales. In C.UTF-8, the usual one, a character may take several bytes. In C each byte is
 * a character, and one above 127 is read as if it were not valid UTF-8: it belongs to no class, has
 * no case, and is written out as it came in.
 */
import { decodeText, encodeText, type Environment } from "@pennos/kernel";

export type Locale = "C" | "C.UTF-8";

/** Added to a byte that is not valid UTF-8, to make the lone surrogate that stands for it. */
const STRAY_BYTE = 0xdc00;
/** A few at a time, since their bytes become the arguments of a call. */
const BEYOND_ASCII = /[^\0-\x7f]{1,1024}/gu;

/** Any locale but C and POSIX is taken for C.UTF-8, and so is none at all. */
export function localeOf(env: Environment): Locale {
  const name = env.get("LC_ALL") || env.get("LC_CTYPE") || env.get("LANG");
  return name === "C" || name === "POSIX" ? "C" : "C.UTF-8";
}

export function decodeIn(locale: Locale, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  return locale === "C" ? text.replace(BEYOND_ASCII, asStrayBytes) : text;
}

function asStrayBytes(characters: string): string {
  return String.fromCharCode(...Array.from(encodeText(characters), (byte) => STRAY_BYTE + byte));
}

/** The bytes of `text`, read again in `locale`. In UTF-8, stray bytes may add up to a character. */
export function recode(locale: Locale, text: string): string {
  return locale === "C.UTF-8" && text.isWellFormed() ? text : decodeIn(locale, encodeText(text));
}
