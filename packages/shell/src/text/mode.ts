/* File modes as people write them: `644`, `u+x,go=r` and `rwxr-xr-x`. */

export const SET_USER_ID = 0o4000;
export const SET_GROUP_ID = 0o2000;
export const STICKY = 0o1000;
const SET_IDS = SET_USER_ID | SET_GROUP_ID;
const ALL = 0o7777;
const EXECUTE = 0o111;

const CLAUSE = /^([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)$|^[-+=][0-7]+$/;
const BITS_OF_CLASS: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: ALL };
const BITS_OF_LETTER: Record<string, number> = {
  r: 0o444,
  w: 0o222,
  x: 0o111,
  s: SET_IDS,
  t: STICKY,
};
const SHIFT_OF_CLASS: Record<string, number> = { u: 6, g: 3, o: 0 };

/** What a mode change depends on, beside the old mode. */
interface ModeCircumstances {
  /** Bits that a clause with no `ugoa` leaves alone. */
  readonly umask?: number;
  readonly isDirectory?: boolean;
}

/** Gives the new mode for an old one. */
export type ModeChange = (mode: number, circumstances?: ModeCircumstances) => number;

/** One operator and its operand: `go=r+x` is two of these. */
interface Action {
  /** The bits of the classes that were named, or 0. */
  readonly who: number;
  readonly operator: string;
  /** A number, permission letters, or the class to copy from. */
  readonly operand: number | string;
  /** Set-ID bits that a directory keeps, because the action does not speak of them. */
  readonly unspoken: number;
}

/** Reads an octal or symbolic mode, as chmod does. Undefined if it is neither. */
export function parseMode(text: string): ModeChange | undefined {
  const actions = /^[0-7]+$/.test(text) ? [absolute(text)] : symbolic(text);
  if (!actions || actions.some(({ operand }) => Number(operand) > ALL)) return undefined;
  return (mode, circumstances = {}) =>
    actions.reduce((result, action) => apply(action, result, circumstances), mode);
}

/** The nine letters that `ls -l` shows: `rwxr-xr-t`. */
export function permissionLetters(mode: number): string {
  return (
    classLetters(mode >> 6, mode & SET_USER_ID ? "Ss" : "-x") +
    classLetters(mode >> 3, mode & SET_GROUP_ID ? "Ss" : "-x") +
    classLetters(mode, mode & STICKY ? "Tt" : "-x")
  );
}

function classLetters(bits: number, executeLetters: string): string {
  return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + executeLetters[bits & 1];
}

function absolute(digits: string): Action {
  const operand = parseInt(digits, 8);
  return { who: ALL, operator: "=", operand, unspoken: digits.length < 5 ? SET_IDS & ~operand : 0 };
}

function symbolic(text: string): Action[] | undefined {
  const actions: Action[] = [];
  for (const clause of text.split(",")) {
    const match = CLAUSE.exec(clause);
    if (!match) return undefined;
    const [, classes = "", operations] = match;
    if (operations === undefined) {
      const operand = parseInt(clause.slice(1), 8);
      actions.push({ who: ALL, operator: clause[0]!, operand, unspoken: 0 });
      continue;
    }
    const who = union(classes, BITS_OF_CLASS);
    for (const operation of operations.split(/(?=[-+=])/)) {
      const unspoken = operation.includes("s") ? 0 : SET_IDS;
      actions.push({ who, operator: operation[0]!, operand: operation.slice(1), unspoken });
    }
  }
  return actions;
}

function apply(action: Action, mode: number, circumstances: ModeCircumstances): number {
  const { umask = 0, isDirectory = false } = circumstances;
  const reach = (action.who || ALL) & ~(isDirectory ? action.unspoken : 0);
  const bits = bitsOf(action.operand, mode, isDirectory) & reach & ~(action.who ? 0 : umask);
  if (action.operator === "-") return mode & ~bits;
  return (action.operator === "=" ? mode & ~reach : mode) | bits;
}

function bitsOf(operand: number | string, mode: number, isDirectory: boolean): number {
  if (typeof operand === "number") return operand;
  const shift = SHIFT_OF_CLASS[operand];
  if (shift !== undefined) return ((mode >> shift) & 7) * EXECUTE;
  const isSearchable = operand.includes("X") && (isDirectory || (mode & EXECUTE) !== 0);
  return union(operand, BITS_OF_LETTER) | (isSearchable ? EXECUTE : 0);
}

function union(letters: string, bitsOfEach: Record<string, number>): number {
  return [...letters].reduce((bits, letter) => bits | (bitsOfEach[letter] ?? 0), 0);
}
