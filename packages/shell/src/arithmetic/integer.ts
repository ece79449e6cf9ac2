/* 64-bit integers that wrap. A value is a number whenever it is a safe one, and a bigint only beyond. */

export type Integer = number | bigint;

export type Operator = (left: Integer, right: Integer) => Integer;

/** A fault in an expression. The evaluator adds the expression's text. */
export class ArithmeticError extends Error {}

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_";
const MINUS = 0x2d;
const ZERO = 0x30;

export function wrap(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

/** The value of a short decimal number with no leading zero, or undefined for any other text. */
export function plainInteger(text: string): number | undefined {
  const start = text.length > 1 && text.charCodeAt(0) === MINUS ? 1 : 0;
  const length = text.length - start;
  if (length === 0 || length > 15 || (length > 1 && text.charCodeAt(start) === ZERO)) {
    return undefined;
  }
  let value = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return start === 0 ? value : 0 - value;
}

/**
 * `value` in decimal, three digits at a time. V8 keeps the text of every number that it converts in
 * a cache, and for a counter that never repeats, collecting that cache costs more than the loop.
 */
export function decimal(value: Integer): string {
  if (typeof value !== "number" || value < 1000) return `${value}`;
  const low = value % 1000;
  const padding = low >= 100 ? "" : low >= 10 ? "0" : "00";
  return decimal((value - low) / 1000) + padding + `${low}`;
}

/** Reads `10`, `012`, `0xA` or `2#1010`. */
export function parseConstant(text: string): Integer {
  const [, prefix, digits] = /^(\d+#|0[xX]|0|)(.*)$/.exec(text)!;
  const base = prefix!.endsWith("#") ? parseInt(prefix!) : [10, 8, 16][prefix!.length]!;
  if (base < 2 || base > 64) throw new ArithmeticError(`invalid base in ${text}`);
  if (digits === "" && prefix!.endsWith("#")) throw new ArithmeticError(`invalid number ${text}`);
  let value = 0n;
  for (const character of base <= 36 ? digits!.toLowerCase() : digits!) {
    const digit = DIGITS.indexOf(character);
    if (digit < 0 || digit >= base) throw new ArithmeticError(`invalid number ${text}`);
    value = BigInt.asIntN(64, value * BigInt(base) + BigInt(digit));
  }
  return wrap(value);
}

export function add(left: Integer, right: Integer): Integer {
  const sum = typeof left === "number" && typeof right === "number" ? left + right : NaN;
  return Number.isSafeInteger(sum) ? sum : wrap(BigInt(left) + BigInt(right));
}

export function subtract(left: Integer, right: Integer): Integer {
  const difference = typeof left === "number" && typeof right === "number" ? left - right : NaN;
  return Number.isSafeInteger(difference) ? difference : wrap(BigInt(left) - BigInt(right));
}

function multiply(left: Integer, right: Integer): Integer {
  const product = typeof left === "number" && typeof right === "number" ? left * right : NaN;
  return Number.isSafeInteger(product) ? product : wrap(BigInt(left) * BigInt(right));
}

function remainder(left: Integer, right: Integer): Integer {
  if (right === 0) throw new ArithmeticError("division by zero");
  if (typeof left === "number" && typeof right === "number") return left % right;
  return wrap(BigInt(left) % BigInt(right));
}

function divide(left: Integer, right: Integer): Integer {
  if (right === 0) throw new ArithmeticError("division by zero");
  if (typeof left === "number" && typeof right === "number") return (left - (left % right)) / right;
  return wrap(BigInt(left) / BigInt(right));
}

function power(base: Integer, exponent: Integer): Integer {
  if (exponent < 0) throw new ArithmeticError("exponent less than 0");
  let result: Integer = 1;
  for (; exponent > 0; exponent = divide(exponent, 2), base = multiply(base, base)) {
    if (remainder(exponent, 2) === 1) result = multiply(result, base);
  }
  return result;
}

function shiftLeft(left: Integer, right: Integer): Integer {
  return multiply(left, twoToThe(right));
}

function shiftRight(left: Integer, right: Integer): Integer {
  const count = shiftCount(right);
  if (typeof left !== "number") return wrap(left >> BigInt(count));
  return isInt32(left) ? left >> Math.min(count, 31) : Math.floor(left / 2 ** count);
}

function twoToThe(exponent: Integer): Integer {
  const count = shiftCount(exponent);
  if (count < 31) return 1 << count;
  return count < 53 ? 2 ** count : wrap(1n << BigInt(count));
}

/** As on x86-64, only the low six bits count. */
function shiftCount(value: Integer): number {
  return typeof value === "number" ? value & 63 : Number(value & 63n);
}

/** JavaScript's bitwise operators take 32 bits, so a safe integer goes through in two halves. */
function bitwise(operate: (left: number, right: number) => number): Operator {
  const high = (value: Integer) => Number(shiftRight(value, 32));
  const low = (value: Integer) => (typeof value === "number" ? value : Number(value & 0xffffffffn));
  return (left, right) => {
    if (isInt32(left) && isInt32(right)) return operate(left as number, right as number);
    const top = operate(high(left), high(right));
    return add(multiply(top, 2 ** 32), operate(low(left), low(right)) >>> 0);
  };
}

function isInt32(value: Integer): boolean {
  return typeof value === "number" && (value | 0) === value;
}

/** `&&` and `||` are not here, because they may leave their right side unevaluated. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["**", power],
  ["*", multiply],
  ["/", divide],
  ["%", remainder],
  ["+", add],
  ["-", subtract],
  ["<<", shiftLeft],
  [">>", shiftRight],
  ["<", (left, right) => Number(left < right)],
  ["<=", (left, right) => Number(left <= right)],
  [">", (left, right) => Number(left > right)],
  [">=", (left, right) => Number(left >= right)],
  ["==", (left, right) => Number(left === right)],
  ["!=", (left, right) => Number(left !== right)],
  ["&", bitwise((left, right) => left & right)],
  ["^", bitwise((left, right) => left ^ right)],
  ["|", bitwise((left, right) => left | right)],
  [",", (_, right) => right],
]);
