import { SystemError } from "../errors.js";
import { MAX_NAME_BYTES } from "../layout/long-name.js";
import { decodeText, encodeText } from "../text.js";

/** A name that may go into a directory, as text and as it is stored. */
export interface Name {
  readonly text: string;
  readonly bytes: Uint8Array;
}

export function isLegalName(name: string): boolean {
  return name !== "" && name !== "." && name !== ".." && !/[/\0]/.test(name);
}

/** Strings with lone surrogates can differ and still have the same bytes. This picks one. */
export function canonicalName(name: string): string {
  return name.isWellFormed() ? name : decodeText(encodeText(name));
}

export function parseName(name: string): Name {
  if (!isLegalName(name)) {
    throw new SystemError("EINVAL", 'a name cannot be empty, "." or "..", or hold "/" or NUL');
  }
  const bytes = encodeText(name);
  if (bytes.length > MAX_NAME_BYTES) throw new SystemError("ENAMETOOLONG");
  return { text: canonicalName(name), bytes };
}
