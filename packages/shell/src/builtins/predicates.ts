/* The tests that `test` and `[[` share. */
import type { Stat, Task } from "@pennos/kernel";
import type { Integer } from "../arithmetic/integer.js";
import { getPlace, parsePlace } from "../arithmetic/places.js";
import { succeeds, unlessError } from "../command/errors.js";
import { arrayOf } from "../expansion/lookup.js";
import type { Eventually } from "../interpreter/eventually.js";
import { setOptionNames } from "../state/options.js";
import type { Shell } from "../state/shell.js";
import { compareBytewise } from "../text/collate.js";
import { SET_GROUP_ID, SET_USER_ID, STICKY } from "../text/mode.js";

const PERMISSIONS = { "-r": "read", "-w": "write", "-x": "execute" } as const;
const INTEGER_OPERATORS: ReadonlySet<string> = new Set(["-eq", "-ne", "-lt", "-le", "-gt", "-ge"]);

export function testUnary(shell: Shell, operator: string, operand: string): Eventually<boolean> {
  switch (operator) {
    case "-n":
      return operand !== "";
    case "-z":
      return operand === "";
    case "-v":
      return isSet(shell, operand);
    case "-o":
      return setOptionNames().some((name) => name === operand && shell.options[name]);
    case "-t":
      return /^\s*\d+\s*$/.test(operand) && shell.sys.isatty(Number(operand));
    case "-r":
    case "-w":
    case "-x":
      return succeeds(shell.sys.access(operand, PERMISSIONS[operator]));
    default:
      return testFile(shell, operator, operand);
  }
}

/** Any binary operator but those for integers. */
export function testBinary(
  shell: Shell,
  left: string,
  operator: string,
  right: string,
): Eventually<boolean> {
  switch (operator) {
    case "=":
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return compareBytewise(left, right) < 0;
    case ">":
      return compareBytewise(left, right) > 0;
    default:
      return compareFiles(shell, left, operator, right);
  }
}

export function isIntegerOperator(operator: string): boolean {
  return INTEGER_OPERATORS.has(operator);
}

export function compareIntegers(left: Integer, operator: string, right: Integer): boolean {
  if (left === right) return operator === "-eq" || operator === "-le" || operator === "-ge";
  return operator === "-ne" || operator[1] === (left < right ? "l" : "g");
}

function isSet(shell: Shell, text: string): boolean {
  if (/^\d+$/.test(text)) return Number(text) <= shell.positionals.length;
  const place = parsePlace(text);
  if (place?.subscript === "@" || place?.subscript === "*") {
    return arrayOf(shell, place.name).size > 0;
  }
  return place !== undefined && getPlace(shell, place) !== undefined;
}

function* testFile({ sys }: Shell, operator: string, path: string): Task<boolean> {
  const isLink = operator === "-h" || operator === "-L";
  const stat = yield* unlessError(sys.tryStat(path, { follow: !isLink }));
  if (!stat) return false;
  if (operator === "-O") return stat.uid === (yield* sys.credentials()).euid;
  if (operator === "-G") return stat.gid === (yield* sys.credentials()).gid;
  return isLink ? stat.type === "symlink" : hasQuality(stat, operator);
}

function hasQuality({ type, size, mode }: Stat, operator: string): boolean {
  switch (operator) {
    case "-a":
    case "-e":
      return true;
    case "-f":
      return type === "file";
    case "-d":
      return type === "directory";
    case "-c":
      return type === "device";
    case "-p":
      return type === "pipe";
    case "-s":
      return size > 0 || type === "directory";
    case "-u":
      return (mode & SET_USER_ID) !== 0;
    case "-g":
      return (mode & SET_GROUP_ID) !== 0;
    case "-k":
      return (mode & STICKY) !== 0;
    default:
      // There are no block devices and no sockets.
      return false;
  }
}

function* compareFiles(
  { sys }: Shell,
  left: string,
  operator: string,
  right: string,
): Task<boolean> {
  const [a, b] = [yield* unlessError(sys.stat(left)), yield* unlessError(sys.stat(right))];
  if (operator === "-ef") return !!a && !!b && a.device === b.device && a.inode === b.inode;
  const [newer, older] = operator === "-nt" ? [a, b] : [b, a];
  return (newer?.mtime ?? -Infinity) > (older?.mtime ?? -Infinity);
}
