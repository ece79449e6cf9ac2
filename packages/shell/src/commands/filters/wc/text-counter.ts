import { characterWidth } from "@pennos/kernel";
import type { Locale } from "../../../text/locale.js";
import { DELETE, isSpace, SPACE, TAB } from "../ascii.js";

const VERTICAL_TAB = 0x0b;
/** The least code point that needs this many continuation bytes. A smaller one is overlong. */
const LEAST_CODE_POINT = [0, 0x80, 0x800, 0x10000];

interface TextCounts {
  words: number;
  chars: number;
  maxLineLength: number;
}

/**
 * Counts the characters, words and columns of UTF-8 that arrives in pieces. A byte that is not
 * UTF-8 counts as nothing, and an unprintable character neither starts a word nor ends one. In
 * the C locale, every byte above 127 is such a character.
 */
export class TextCounter {
  readonly #counts: TextCounts;
  #isInWord = false;
  #column = 0;
  /** The character being put together: its bits so far, and its continuation bytes. */
  #codePoint = 0;
  #expected = 0;
  #missing = 0;

  constructor(
    counts: TextCounts,
    readonly locale: Locale,
  ) {
    this.#counts = counts;
  }

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      if (byte <= DELETE) this.#addAscii(byte);
      else if (this.locale === "C") this.#counts.chars++;
      else if (byte >= 0xc0) this.#startCharacter(byte);
      else if (this.#missing > 0) this.#continueCharacter(byte);
    }
  }

  #addAscii(byte: number): void {
    this.#missing = 0;
    this.#counts.chars++;
    if (byte >= SPACE) {
      if (byte !== DELETE) this.#advance(1, byte !== SPACE);
    } else if (isSpace(byte)) {
      if (byte !== TAB && byte !== VERTICAL_TAB) this.#column = 0;
      this.#advance(byte === TAB ? 8 - (this.#column % 8) : 0, false);
    }
  }

  #startCharacter(lead: number): void {
    this.#expected = this.#missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : lead < 0xf8 ? 3 : 0;
    this.#codePoint = lead & (0x3f >> this.#expected);
  }

  #continueCharacter(byte: number): void {
    const codePoint = (this.#codePoint = (this.#codePoint << 6) | (byte & 0x3f));
    if (--this.#missing > 0 || codePoint < LEAST_CODE_POINT[this.#expected]!) return;
    if (codePoint > 0x10ffff || (codePoint >= 0xd800 && codePoint <= 0xdfff)) return;
    this.#counts.chars++;
    const character = String.fromCodePoint(codePoint);
    if (isUnprintable(character)) return;
    this.#advance(characterWidth(character), !isSeparator(character));
  }

  #advance(width: number, isInWord: boolean): void {
    const counts = this.#counts;
    if (isInWord && !this.#isInWord) counts.words++;
    this.#isInWord = isInWord;
    this.#column += width;
    if (this.#column > counts.maxLineLength) counts.maxLineLength = this.#column;
  }
}

function isUnprintable(character: string): boolean {
  return /[\p{Cc}\p{Cn}\p{Zl}\p{Zp}]/u.test(character);
}

function isSeparator(character: string): boolean {
  return /[\p{Zs}\u2060]/u.test(character);
}
