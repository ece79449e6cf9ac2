import { CommandError } from "../../../command/errors.js";
import { lengthOf, type Item } from "./sets.js";

/** For each byte, the byte that takes its place. */
export function translationTable(from: Item[], written: Item[], truncates: boolean): Uint8Array {
  const to = fill(written, lengthOf(from));
  checkClasses(from, to);
  const limit = truncates ? lengthOf(to) : Infinity;
  if (!truncates && lengthOf(to) < lengthOf(from)) to.push(padding(to));

  const table = new Uint8Array(256);
  for (let byte = 0; byte < table.length; byte++) table[byte] = byte;
  // A repeat may be enormous, so the sets are walked by their places and never written out.
  let place = 0;
  const replacementAt = cursorOver(to);
  for (const { bytes, times } of from) {
    for (const byte of bytes) {
      if (place >= limit) return table;
      place = Math.min(place + times, limit);
      table[byte] = replacementAt(place - 1);
    }
  }
  return table;
}

/** Gives `[c*]` the count that brings `set` to `length`. */
function fill(set: Item[], length: number): Item[] {
  if (set.filter(({ times }) => times === 0).length > 1) {
    throw new CommandError("only one [c*] repeat construct may appear in string2");
  }
  const missing = Math.max(0, length - lengthOf(set));
  const filled = set.map((item) => (item.times === 0 ? { ...item, times: missing } : item));
  return filled.filter(({ times }) => times > 0);
}

/** The last byte of `set`, for ever. */
function padding(set: Item[]): Item {
  const last = set.at(-1);
  if (!last) throw new CommandError("when not truncating set1, string2 must be non-empty");
  if (last.className) {
    throw new CommandError("when string1 is longer, string2 must not end with a character class");
  }
  return { bytes: last.bytes.slice(-1), times: Infinity };
}

/** A class can be a replacement only to change case: it must face `[:upper:]` or `[:lower:]`. */
function checkClasses(from: Item[], to: Item[]): void {
  const cases = classPlaces(from);
  for (const [place, name] of classPlaces(to)) {
    if (!isCase(name)) {
      throw new CommandError("when translating, string2 may have no class but 'upper' and 'lower'");
    }
    if (place <= lengthOf(from) && !isCase(cases.get(place))) {
      throw new CommandError("misaligned [:upper:] and/or [:lower:] construct");
    }
  }
}

function isCase(className: string | undefined): boolean {
  return className === "upper" || className === "lower";
}

/** The name of each class in `set`, by the place where it starts. */
function classPlaces(set: Item[]): Map<number, string> {
  const places = new Map<number, string>();
  let place = 0;
  for (const { bytes, times, className } of set) {
    if (className) places.set(place, className);
    place += bytes.length * times;
  }
  return places;
}

/** A function that gives the byte at a place in `set`. The places asked for must not decrease. */
function cursorOver(set: Item[]): (place: number) => number {
  let index = 0;
  let start = 0;
  return (place) => {
    for (;;) {
      const { bytes, times } = set[index]!;
      if (place < start + bytes.length * times) return bytes[Math.floor((place - start) / times)]!;
      start += bytes.length * times;
      index++;
    }
  };
}
