import { SystemError } from "@pennos/kernel";
import { PACKET_LIMIT } from "../channel.js";

const LARGEST_INT = 2 ** 31 - 1;

/** A system call's arguments as a program sent them. They may be anything, so each is checked. */
export class Arguments {
  readonly #values: readonly unknown[];

  constructor(
    values: unknown,
    readonly bytes: Uint8Array | undefined,
  ) {
    if (values === undefined) {
      throw new SystemError("E2BIG", `the limit for one call is ${PACKET_LIMIT} bytes`);
    }
    if (!Array.isArray(values)) throw new SystemError("EINVAL");
    this.#values = values;
  }

  /** Whether the argument was given. `undefined` arrives as null. */
  has(index: number): boolean {
    return (this.#values[index] ?? null) !== null;
  }

  /** For a call that ignores what it does not understand. */
  integerOr(index: number, otherwise: number): number {
    const value = this.#values[index];
    return isInteger(value) ? value : otherwise;
  }

  integer(index: number): number {
    return this.#checked(index, isInteger, "a whole number");
  }

  optionalInteger(index: number): number | undefined {
    return this.has(index) ? this.integer(index) : undefined;
  }

  /** At most C's largest int: a jump much further would leave virtual time unable to count. */
  ticks(index: number): number {
    const isTicks = (value: unknown): value is number =>
      typeof value === "number" && value >= 0 && value <= LARGEST_INT;
    return this.#checked(index, isTicks, "a number of ticks");
  }

  text(index: number): string {
    return this.#checked(index, isText, "a string without NUL");
  }

  optionalText(index: number): string | undefined {
    return this.has(index) ? this.text(index) : undefined;
  }

  /** Bytes to write, or a string of any characters. */
  data(index: number): string | Uint8Array {
    const isString = (value: unknown) => typeof value === "string";
    return this.bytes ?? this.#checked(index, isString, "a string or a Uint8Array");
  }

  integers(index: number): number[] {
    return this.#checked(index, listOf(isInteger), "an array of whole numbers");
  }

  texts(index: number): string[] {
    return this.#checked(index, listOf(isText), "an array of strings without NUL");
  }

  #checked<Value>(index: number, is: (value: unknown) => value is Value, expected: string): Value {
    const value = this.#values[index];
    if (!is(value)) throw new SystemError("EINVAL", `argument ${index + 1} must be ${expected}`);
    return value;
  }
}

function isInteger(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

function isText(value: unknown): value is string {
  return typeof value === "string" && !value.includes("\0");
}

function listOf<Item>(isItem: (value: unknown) => value is Item) {
  return (value: unknown): value is Item[] => Array.isArray(value) && value.every(isItem);
}
