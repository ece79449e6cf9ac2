/* Text and bytes, on their way between an embedder and the system. */
import { encodeText } from "@pennos/kernel";

/** Always a copy: the system keeps the bytes that it is given, and the caller may change its own. */
export function toBytes(caller: string, data: string | Uint8Array): Uint8Array {
  if (typeof data === "string") return encodeText(data);
  if (data instanceof Uint8Array) return new Uint8Array(data);
  throw new TypeError(`${caller}: data must be a string or a Uint8Array`);
}

/** Well-formed text: unlike inside the system, a byte that is not UTF-8 becomes U+FFFD. */
export function toText(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}
