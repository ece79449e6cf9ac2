import type { FloatFormat } from "./float-format.js";
import type { Text } from "./text.js";

export type Sprintf = (format: unknown, ...values: unknown[]) => string;

interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** `l`, `ll` and the like: a negative number is unsigned in 64 bits, not 32. */
  readonly isLong: boolean;
  readonly conversion: string;
}

/** C's `sprintf`. What C leaves undefined, an unknown conversion or a missing value, throws. */
export function createSprintf({ decodeText }: Text, formatFloat: FloatFormat): Sprintf {
  const DIRECTIVE = /%([-+ 0#]*)(\*|\d*)(?:\.(\*|\d*))?(hh?|ll?|[jztL])?(.?)/gs;
  const DEFAULT_PRECISION = 6;

  function pad({ flags, width }: Directive, prefix: string, body: string, zeros = false): string {
    if (flags.includes("-")) return (prefix + body).padEnd(width);
    if (zeros && flags.includes("0")) return prefix + body.padStart(width - prefix.length, "0");
    return (prefix + body).padStart(width);
  }

  function signOf({ flags }: Directive, isNegative: boolean): string {
    if (isNegative) return "-";
    return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  }

  function integer(directive: Directive, value: unknown): string {
    const { flags, precision, isLong, conversion } = directive;
    if (typeof value !== "bigint" && !Number.isFinite(Number(value))) {
      return float(directive, value);
    }
    let number = typeof value === "bigint" ? value : BigInt(Math.trunc(Number(value)));
    const isSigned = conversion === "d" || conversion === "i";
    let prefix = isSigned ? signOf(directive, number < 0n) : "";
    if (number < 0n) number = isSigned ? -number : number & (isLong ? 2n ** 64n - 1n : 0xffffffffn);

    const radix = conversion === "o" ? 8 : conversion === "x" || conversion === "X" ? 16 : 10;
    let digits = (number === 0n ? "" : number.toString(radix)).padStart(precision ?? 1, "0");
    if (flags.includes("#") && radix === 8 && !digits.startsWith("0")) digits = `0${digits}`;
    if (flags.includes("#") && radix === 16 && number !== 0n) prefix = "0x";
    return pad(directive, prefix, digits, precision === undefined);
  }

  function float(directive: Directive, value: unknown): string {
    const { flags, precision = DEFAULT_PRECISION, conversion } = directive;
    const number = Number(value);
    const sign = signOf(directive, number < 0 || Object.is(number, -0));
    if (!Number.isFinite(number)) return pad(directive, sign, Number.isNaN(number) ? "nan" : "inf");
    const style = conversion.toLowerCase() as "f" | "e" | "g";
    const digits = formatFloat(Math.abs(number), style, precision, flags.includes("#"));
    return pad(directive, sign, digits, true);
  }

  function string(value: unknown, precision?: number): string {
    if (!(value instanceof Uint8Array)) return String(value).slice(0, precision);
    const bytes = value.subarray(0, precision);
    const end = bytes.indexOf(0);
    return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
  }

  function convert(directive: Directive, value: unknown): string {
    const { conversion, precision } = directive;
    if (conversion === "s") return pad(directive, "", string(value, precision));
    if (conversion === "c") {
      const [first = ""] =
        typeof value === "string" ? value : decodeText(Uint8Array.of(Number(value)));
      return pad(directive, "", first);
    }
    const text = ("diuoxX".includes(conversion) ? integer : float)(directive, value);
    return "XFEG".includes(conversion) ? text.toUpperCase() : text;
  }

  return (format, ...values) => {
    let used = 0;
    const expand = (
      whole: string,
      flags: string,
      width: string,
      precision: string | undefined,
      length: string | undefined,
      conversion: string,
    ) => {
      if (conversion === "%") return "%";
      if (!conversion || !"diuoxXfFeEgGcs".includes(conversion)) {
        throw new TypeError(`printf: unknown conversion '${whole}'`);
      }
      const next = () => {
        if (used === values.length) throw new TypeError(`printf: no value for '${whole}'`);
        return values[used++];
      };
      const columns = Number(width === "*" ? next() : width);
      const places = Number(precision === "*" ? next() : precision);
      const directive = {
        flags: columns < 0 ? `${flags}-` : flags,
        width: Math.abs(columns),
        precision: places >= 0 ? places : undefined,
        isLong: length !== undefined && !length.startsWith("h"),
        conversion,
      };
      return convert(directive, next());
    };
    return string(format).replace(DIRECTIVE, expand);
  };
}
