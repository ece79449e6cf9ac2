/* The ways that od can show a group of bytes: the argument of -t. */
import { CommandError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { formatFloat } from "../../../text/number-format.js";
import { DELETE, isPrintable } from "../ascii.js";

export interface Format {
  /** How many bytes make one item. */
  readonly size: number;
  /** The length of the longest item's text. */
  readonly width: number;
  /** Whether each row ends with its printable bytes. */
  readonly showsText: boolean;
  show(row: DataView, at: number): string;
}

type Item = Omit<Format, "showsText">;

const TYPE = /([acdfoux])((?<=[doux])(?:\d+|[CSIL])|(?<=f)(?:\d+|[FDL]))?(z?)/gy;
const NAMES = `nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si
  dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp`.split(/\s+/);
const INTEGER_SIZES = new Map(Object.entries({ C: 1, S: 2, I: 4, L: 8, 1: 1, 2: 2, 4: 4, 8: 8 }));
const FLOAT_SIZES = new Map(Object.entries({ F: 4, D: 8, 4: 4, 8: 8 }));

export function parseFormats(text: string, isLittleEndian: boolean): Format[] {
  const types = [...text.matchAll(TYPE)];
  if (text === "" || types.map(([type]) => type).join("") !== text) throw invalidType(text);
  return types.map(([, letter, sizeName, z]) => {
    const showsText = z === "z";
    if (letter === "a") return { ...byteItem(showName), showsText };
    if (letter === "c") return { ...byteItem(showCharacter), showsText };
    const size =
      letter === "f" ? FLOAT_SIZES.get(sizeName ?? "D") : INTEGER_SIZES.get(sizeName ?? "I");
    if (!size) throw invalidType(text);
    const item =
      letter === "f" ? floatItem(size, isLittleEndian) : integerItem(letter!, size, isLittleEndian);
    return { ...item, showsText };
  });
}

function invalidType(text: string): CommandError {
  return new CommandError(`invalid type string ${quoteInProse(text)}`);
}

function byteItem(show: (byte: number) => string): Item {
  return { size: 1, width: 3, show: (row, at) => show(row.getUint8(at)) };
}

function showName(byte: number): string {
  const code = byte & 0x7f;
  return code === DELETE ? "del" : (NAMES[code] ?? String.fromCharCode(code));
}

function showCharacter(byte: number): string {
  if (isPrintable(byte)) return String.fromCharCode(byte);
  const letter = byte === 0 ? "0" : "abtnvfr"[byte - 7];
  return letter ? `\\${letter}` : byte.toString(8).padStart(3, "0");
}

function integerItem(letter: string, size: number, isLittleEndian: boolean): Item {
  const radix = letter === "o" ? 8 : letter === "x" ? 16 : 10;
  const values = 2n ** BigInt(8 * size);
  const width = (letter === "d" ? -values / 2n : values - 1n).toString(radix).length;
  function read(row: DataView, at: number): number | bigint {
    if (size === 8) return row.getBigUint64(at, isLittleEndian);
    if (size === 4) return row.getUint32(at, isLittleEndian);
    return size === 2 ? row.getUint16(at, isLittleEndian) : row.getUint8(at);
  }
  function show(row: DataView, at: number): string {
    if (letter === "d") return String(BigInt.asIntN(8 * size, BigInt(read(row, at))));
    return read(row, at)
      .toString(radix)
      .padStart(radix === 10 ? 0 : width, "0");
  }
  return { size, width, show };
}

function floatItem(size: number, isLittleEndian: boolean): Item {
  const isSingle = size === 4;
  function show(row: DataView, at: number): string {
    const number = isSingle
      ? row.getFloat32(at, isLittleEndian)
      : row.getFloat64(at, isLittleEndian);
    const sign = row.getInt8(isLittleEndian ? at + size - 1 : at) < 0 ? "-" : "";
    if (!Number.isFinite(number)) return sign + (Number.isNaN(number) ? "nan" : "inf");
    return sign + shortest(Math.abs(number), isSingle);
  }
  return { size, width: isSingle ? 15 : 24, show };
}

/** `%g` with the least precision that reads back as the same number. */
function shortest(number: number, isSingle: boolean): string {
  const isSubnormal = number < (isSingle ? 2 ** -126 : 2 ** -1022);
  for (let precision = isSubnormal ? 1 : isSingle ? 6 : 15; ; precision++) {
    const text = formatFloat(number, { letter: "g", flags: "", width: 0, precision });
    if ((isSingle ? Math.fround(Number(text)) : Number(text)) === number) return text;
  }
}
