/** UTF-8 as the kernel has it: a byte that is not valid is the lone surrogate U+DC00 + byte. */
export interface Text {
  readonly encodeText: (text: string) => Uint8Array;
  readonly decodeText: (bytes: Uint8Array) => string;
}

/** QuickJS has no TextEncoder, but its URI functions convert UTF-8 at the speed of C. */
export function createText(): Text {
  // A program may well have an `escape` of its own.
  const { escape, unescape } = globalThis;
  const ESCAPE_BASE = 0xdc00;
  const CHARACTERS_PER_CALL = 8192;
  const NOT_ASCII = /[^\0-\x7f\ud800-\udfff]+|[\ud800-\udfff]/gu;
  const SEQUENCE =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

  // Both directions go by way of a string with one character for each byte.
  function toBytes(run: string): string {
    const unit = run.charCodeAt(0);
    if (unit >= ESCAPE_BASE + 0x80 && unit <= ESCAPE_BASE + 0xff) {
      return String.fromCharCode(unit - ESCAPE_BASE);
    }
    return unescape(encodeURIComponent(run.toWellFormed()));
  }

  function fromBytes(run: string): string | undefined {
    try {
      return decodeURIComponent(escape(run));
    } catch (error) {
      if (error instanceof URIError) return undefined;
      throw error;
    }
  }

  function escaped(run: string): string {
    return String.fromCharCode(...[...run].map((byte) => ESCAPE_BASE + byte.charCodeAt(0)));
  }

  return {
    encodeText(text) {
      const binary = text.replace(NOT_ASCII, toBytes);
      const bytes = new Uint8Array(binary.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
      return bytes;
    },
    decodeText(bytes) {
      let binary = "";
      for (let at = 0; at < bytes.length; at += CHARACTERS_PER_CALL) {
        const part = bytes.subarray(at, at + CHARACTERS_PER_CALL);
        binary += String.fromCharCode.apply(null, part as unknown as number[]);
      }
      return fromBytes(binary) ?? binary.replace(SEQUENCE, (run) => fromBytes(run) ?? escaped(run));
    },
  };
}
