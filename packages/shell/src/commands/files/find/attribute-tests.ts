/* The tests of a file's type, size, mode and owners. */
import type { Stat, Task } from "@pennos/kernel";
import { CommandError, orQuit } from "../../../command/errors.js";
import { OwnerNames } from "../../../command/owner-names.js";
import { hideUnprintable, quoteInProse } from "../../../command/quote.js";
import { identityOf, statOrLink, type TreeNode } from "../../../command/walk.js";
import { parseMode } from "../../../text/mode.js";
import { completes } from "../parts/failure.js";
import { fileTypes, LINK_COUNT } from "../parts/file-types.js";
import { SECTOR } from "../parts/sizes.js";
import type { Test } from "./expression.js";
import {
  invalidArgument,
  statTest,
  type Primaries,
  type Primary,
  type Reading,
} from "./primary.js";

const SIZE_UNITS: Readonly<Record<string, number>> = {
  c: 1,
  w: 2,
  b: SECTOR,
  k: 2 ** 10,
  M: 2 ** 20,
  G: 2 ** 30,
};

export const attributeTests: Primaries = {
  "-true": always(true),
  "-false": always(false),
  "-type": type,
  "-xtype": otherType,
  "-size": size,
  "-empty": empty,
  "-perm": permissions,
  "-readable": accessible("read"),
  "-writable": accessible("write"),
  "-executable": accessible("execute"),
  "-user": user,
  "-group": group,
  "-nouser": orphaned((names, { uid }) => names.user(uid)),
  "-nogroup": orphaned((names, { gid }) => names.group(gid)),
  "-uid": numeric(({ uid }) => uid),
  "-gid": numeric(({ gid }) => gid),
  "-inum": numeric(({ inode }) => inode),
  "-links": numeric(() => LINK_COUNT),
  "-samefile": sameFile,
};

/** Takes the next word as a file to compare others with. */
export function readReference({ search, next }: Reading): Task<Stat> {
  const { sys } = search.context;
  const path = next();
  return orQuit(
    quoteInProse(path),
    search.follow === "never" ? sys.lstat(path) : statOrLink(sys, path),
  );
}

function always(answer: boolean): Primary {
  return () => () => answer;
}

function type(reading: Reading): Test {
  const letters = readTypeLetters(reading);
  return (file) => letters.includes(fileTypes[file.type].letter);
}

/** The type of what a link points to; or, if the search follows links, of the link. */
function otherType(reading: Reading): Test {
  const { sys } = reading.search.context;
  const letters = readTypeLetters(reading);
  return function* ({ place, follow }): Task<boolean> {
    const stat = yield* follow ? sys.lstat(place) : statOrLink(sys, place);
    return letters.includes(fileTypes[stat.type].letter);
  };
}

function readTypeLetters({ name, next }: Reading): string {
  const word = next();
  if (/^[bcdflps](,[bcdflps])*$/.test(word)) return word;
  throw new CommandError(`Unknown argument to ${name}: ${hideUnprintable(word)}`);
}

function size({ name, next }: Reading): Test {
  const word = next();
  const unit = SIZE_UNITS[word.slice(-1)];
  const passes = comparison(unit ? word.slice(0, -1) : word);
  if (!passes) throw invalidArgument(name, word);
  return statTest((stat) => passes(Math.ceil(stat.size / (unit ?? SECTOR))));
}

function empty({ search: { context } }: Reading): Test {
  return function* (file): Task<boolean> {
    if (file.type !== "directory") return file.type === "file" && (yield* file.stat()).size === 0;
    return (yield* context.sys.readdir(file.place)).length === 0;
  };
}

/** `644` is just those bits, `-644` at least those, and `/644` any of them. */
function permissions({ next }: Reading): Test {
  const word = next();
  const change = /^\+\d/.test(word) ? undefined : parseMode(word.replace(/^[-/]/, ""));
  if (!change) throw new CommandError(`invalid mode ${quoteInProse(word)}`);
  return statTest(({ type, mode }) => {
    const bits = change(0, { isDirectory: type === "directory" });
    if (word[0] === "/") return bits === 0 || (mode & bits) !== 0;
    return (word[0] === "-" ? mode & bits : mode) === bits;
  });
}

function accessible(permission: "read" | "write" | "execute"): Primary {
  return ({ search: { context } }) =>
    (file: TreeNode) =>
      completes(context.sys.access(file.place, permission));
}

function* user({ search, next }: Reading): Task<Test> {
  const word = next();
  const uid = (yield* OwnerNames.load(search.context.sys)).uidOf(word);
  if (uid === undefined) {
    throw new CommandError(`${quoteInProse(word)} is not the name of a known user`);
  }
  return statTest((stat) => stat.uid === uid);
}

function* group({ search, next }: Reading): Task<Test> {
  const word = next();
  const gid = (yield* OwnerNames.load(search.context.sys)).gidOf(word);
  if (gid === undefined) {
    throw new CommandError(`${quoteInProse(word)} is not the name of an existing group`);
  }
  return statTest((stat) => stat.gid === gid);
}

function orphaned(nameOf: (names: OwnerNames, stat: Stat) => string | undefined): Primary {
  return function* ({ search }): Task<Test> {
    const names = yield* OwnerNames.load(search.context.sys);
    return statTest((stat) => nameOf(names, stat) === undefined);
  };
}

function* sameFile(reading: Reading): Task<Test> {
  const identity = identityOf(yield* readReference(reading));
  return statTest((stat) => identityOf(stat) === identity);
}

function numeric(numberOf: (stat: Stat) => number): Primary {
  return ({ name, next }) => {
    const word = next();
    const passes = comparison(word);
    if (!passes) throw invalidArgument(name, word);
    return statTest((stat) => passes(numberOf(stat)));
  };
}

/** `+5` is more than 5, and `-5` is less. */
function comparison(word: string): ((number: number) => boolean) | undefined {
  if (!/^[-+]?\d+$/.test(word)) return undefined;
  const bound = Math.abs(Number(word));
  const sign = word[0] === "+" ? 1 : word[0] === "-" ? -1 : 0;
  return (number) => Math.sign(number - bound) === sign;
}
