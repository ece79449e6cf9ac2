/* Hands out printf's arguments, as text or as numbers. One that is missing is empty, or 0. */
import { encodeText } from "@pennos/kernel";
import { plainInteger, type Integer } from "../arithmetic/integer.js";
import { quote } from "../command/quote.js";

const INTEGER = /^\s*([-+]?)(0[xX][\da-fA-F]+|0[0-7]*|\d+)/;
const FLOAT = /^\s*([-+]?)((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)/i;
const HEX_FLOAT = /^\s*([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?/i;
const LARGEST_SIGNED = 2n ** 63n - 1n;
const LARGEST_UNSIGNED = 2n ** 64n - 1n;

export class PrintfArguments {
  used = 0;
  /** What was wrong with the numbers. As much of each as made sense was used. */
  readonly faults: string[] = [];

  constructor(readonly all: readonly string[]) {}

  get hasMore(): boolean {
    return this.used < this.all.length;
  }

  text(): string {
    return this.all[this.used++] ?? "";
  }

  integer(isSigned: boolean): Integer {
    const text = this.text();
    const simple = plainInteger(text) ?? characterCode(text);
    if (simple !== undefined && (isSigned || simple >= 0)) return simple;
    const [, sign, digits = "0"] = this.#match(INTEGER, text);
    const magnitude = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    const largest = isSigned ? LARGEST_SIGNED + BigInt(sign === "-") : LARGEST_UNSIGNED;
    if (magnitude > largest) this.faults.push(`${quote(text)} is out of range`);
    const value = (sign === "-" ? -1n : 1n) * (magnitude > largest ? largest : magnitude);
    return isSigned ? value : BigInt.asUintN(64, value);
  }

  float(): number {
    const text = this.text();
    const code = characterCode(text);
    if (code !== undefined) return code;
    if (HEX_FLOAT.test(text)) return hexFloat(this.#match(HEX_FLOAT, text));
    const [, sign, digits = "0"] = this.#match(FLOAT, text);
    return (sign === "-" ? -1 : 1) * (/^inf/i.test(digits) ? Infinity : Number(digits));
  }

  #match(syntax: RegExp, text: string): readonly (string | undefined)[] {
    const match = syntax.exec(text);
    if ((match?.[0] ?? "") !== text) this.faults.push(`${quote(text)} is not a number`);
    return match ?? [];
  }
}

function hexFloat([, sign, whole, fraction = "", power = "0"]: readonly (
  string | undefined
)[]): number {
  const digits = parseInt(`${whole}${fraction}`, 16);
  return (sign === "-" ? -1 : 1) * (digits && digits * 2 ** (Number(power) - 4 * fraction.length));
}

/** After a quote, a character stands for its code. */
function characterCode(text: string): number | undefined {
  if (text[0] !== "'" && text[0] !== '"') return undefined;
  const [character = "\0"] = text.slice(1);
  return character.isWellFormed() ? character.codePointAt(0) : encodeText(character)[0];
}
