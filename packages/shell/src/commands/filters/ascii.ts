/* The bytes and classes of bytes that filters look for. */

export const TAB = 0x09;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const ZERO = 0x30;
export const DELETE = 0x7f;

/** What separates fields. A newline counts, for it can be inside a line that ends in NUL. */
export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB || byte === 0x0a;
}

export function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= CARRIAGE_RETURN);
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function isUpper(byte: number): boolean {
  return byte >= 0x41 && byte <= 0x5a;
}

export function isLower(byte: number): boolean {
  return byte >= 0x61 && byte <= 0x7a;
}

export function isLetter(byte: number): boolean {
  return isUpper(byte) || isLower(byte);
}

export function isAlphanumeric(byte: number): boolean {
  return isLetter(byte) || isDigit(byte);
}

export function isPrintable(byte: number): boolean {
  return byte >= SPACE && byte < DELETE;
}

export function toUpper(byte: number): number {
  return isLower(byte) ? byte - 0x20 : byte;
}

/** A byte in printable characters: `a`, `^C`, `M-a`, `M-^C`. */
export function caretNotation(byte: number): string {
  if (byte > DELETE) return `M-${caretNotation(byte - 0x80)}`;
  return isPrintable(byte) ? String.fromCharCode(byte) : `^${String.fromCharCode(byte ^ 0x40)}`;
}
