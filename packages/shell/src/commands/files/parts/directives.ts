/* The formats of `stat -c` and `find -printf`: text with directives such as `%-10s` in it. */
import { CommandError } from "../../../command/errors.js";

const WIDEST_FIELD = 1 << 20;

export interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** What follows the width: a letter, or for some of find's times, two. */
  readonly name: string;
}

/** A number is padded and cut differently from a text. */
export type Field = string | { readonly number: number; readonly radix?: 8 | 16 };

/** Splits `format` into plain text and directives. `name` is a pattern for a directive's name. */
export function parseFormat(format: string, name = "."): (string | Directive)[] {
  const parts = format.split(new RegExp(String.raw`%([-+ #0]*)(\d*)(\.\d*)?(${name}|$)`, "s"));
  const pieces: (string | Directive)[] = [parts[0]!];
  for (let at = 1; at < parts.length; at += 5) {
    const [flags = "", width, precision, name = "", text = ""] = parts.slice(at, at + 5);
    const directive = {
      flags,
      width: Number(width),
      precision: precision ? Number(precision.slice(1)) : undefined,
      name,
    };
    if (Math.max(directive.width, directive.precision ?? 0) > WIDEST_FIELD) {
      throw new CommandError(`a field may be at most ${WIDEST_FIELD} wide`);
    }
    pieces.push(name === "%" || name === "" ? "%" : directive, text);
  }
  return pieces;
}

export function formatField({ flags, width, precision }: Directive, field: Field): string {
  const isLeftAligned = flags.includes("-");
  let text: string;
  if (typeof field === "string") {
    text = field.slice(0, precision);
  } else {
    const { number, radix } = field;
    const prefix = !flags.includes("#") || !radix || number === 0 ? "" : radix === 8 ? "0" : "0x";
    const zeroWidth = flags.includes("0") && !isLeftAligned ? width - prefix.length : 0;
    text = prefix + number.toString(radix).padStart(precision ?? zeroWidth, "0");
  }
  return isLeftAligned ? text.padEnd(width) : text.padStart(width);
}
