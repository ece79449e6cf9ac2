/* What a mistyped command was probably meant to be. */
import type { Task } from "@pennos/kernel";
import { quote } from "../command/quote.js";
import type { Shell } from "../state/shell.js";
import { commandNames, isProgram } from "./command-names.js";

const LONGEST_NAME = 40;
/** Swapping two letters is the likeliest slip, so `sl` is `ls` rather than `sh`. */
const SWAP_COST = 0.9;

/** A line for the user, if some command is near enough to `typed`. */
export function* suggest(shell: Shell, typed: string): Task<string | undefined> {
  if (typed.includes("/") || typed.length > LONGEST_NAME) return undefined;
  const isHere = yield* isProgram(shell, `./${typed}`);
  const name = isHere ? `./${typed}` : yield* nearestCommand(shell, typed.toLowerCase());
  return name && `Did you mean ${quote(name)}?\n`;
}

function* nearestCommand(shell: Shell, typed: string): Task<string | undefined> {
  const mostSlips = Math.min(typed.length - 1, typed.length <= 4 ? 1 : 2);
  const isNear = (name: string) =>
    Math.abs(name.length - typed.length) <= mostSlips && distance(typed, name) <= mostSlips;
  // Between equals, one that starts as the typed name does, and then the longer.
  const rank = (name: string) => distance(typed, name) + (name[0] === typed[0] ? 0 : 0.05);
  const near = yield* commandNames(shell, isNear);
  return near.sort((a, b) => rank(a) - rank(b) || b.length - a.length)[0];
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = isSwap ? rows[i - 2]![j - 2]! + SWAP_COST : Infinity;
      row.push(Math.min(change, swap, above[j]! + 1, row[j - 1]! + 1));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}
