/* `-printf`, and `-ls`, which is one of its formats. */
import type { Stat, Task } from "@pennos/kernel";
import { CommandError, unlessError } from "../../../command/errors.js";
import { OwnerNames } from "../../../command/owner-names.js";
import { escapeAsInC } from "../../../command/quote.js";
import type { TreeNode } from "../../../command/walk.js";
import { formatDate } from "../../../text/date.js";
import { expandEscapes } from "../../../text/escapes.js";
import { withoutTrailingSlashes } from "../../../text/path.js";
import { timeZoneOf, type TimeZone } from "../../../text/time-zone.js";
import { formatField, parseFormat, type Directive, type Field } from "../parts/directives.js";
import { fileTypes, LINK_COUNT, modeLetters } from "../parts/file-types.js";
import { isRecent } from "../ls/details.js";
import { SECTOR } from "../parts/sizes.js";
import type { Render } from "./output.js";
import { cite, type Reading } from "./primary.js";
import type { Search } from "./search.js";

/** GNU's find gives seconds ten decimal places. */
const TIME_FORMATS: Readonly<Record<string, string>> = {
  "@": "%s.%N0",
  "+": "%F+%T.%N0",
  S: "%S.%N0",
  T: "%T.%N0",
  X: "%T.%N0",
};
const WHOLE_TIME = "%a %b %e %T.%N0 %Y";

interface Surroundings {
  readonly search: Search;
  readonly names: OwnerNames;
  readonly zone: TimeZone;
}

const FROM_NAME: Readonly<Record<string, (file: TreeNode, search: Search) => Field>> = {
  p: ({ path }) => path,
  f: ({ name, path }) => (path.endsWith("/") && name !== "/" ? `${name}/` : name),
  h: ({ path }) => leadingDirectories(withoutTrailingSlashes(path)),
  P: ({ path }, { root }) => path.slice(root.length).replace(/^\//, ""),
  H: (_, { root }) => root,
  d: ({ depth }) => ({ number: depth }),
  y: ({ type }) => fileTypes[type].letter,
};

const FROM_STAT: Readonly<Record<string, (stat: Stat, around: Surroundings) => Field>> = {
  s: ({ size }) => String(size),
  b: ({ allocated }) => String(Math.ceil(allocated / SECTOR)),
  k: ({ allocated }) => String(Math.ceil(allocated / 1024)),
  m: ({ mode }) => ({ number: mode, radix: 8 }),
  M: modeLetters,
  u: ({ uid }, { names }) => names.user(uid) ?? String(uid),
  g: ({ gid }, { names }) => names.group(gid) ?? String(gid),
  U: ({ uid }) => String(uid),
  G: ({ gid }) => String(gid),
  i: ({ inode }) => String(inode),
  D: ({ device }) => String(device),
  n: () => String(LINK_COUNT),
};

type Source = (file: TreeNode) => Task<Field>;

export function printf({ search, next }: Reading, show: (name: string) => string): Task<Render> {
  return compile(search, next(), show);
}

export function* listing({ search }: Reading): Task<Render> {
  const show = (name: string) => escapeAsInC(name).replace(/[ "]/g, "\\$&");
  const details = yield* compile(search, "%9i %6k %M %3n %-8u %-8g %8s", show);
  const zone = timeZoneOf(search.context.env);
  return function* (file): Task<string> {
    const { mtime } = yield* file.stat();
    const date = formatDate(isRecent(mtime, search.now) ? "%b %e %H:%M" : "%b %e  %Y", mtime, zone);
    const arrow = file.type === "symlink" ? ` -> ${show(yield* linkText(search, file))}` : "";
    return `${yield* details(file)} ${date} ${show(file.path)}${arrow}\n`;
  };
}

/** `show` is applied to the text of every field. */
function* compile(
  search: Search,
  format: string,
  show: (text: string) => string,
): Task<(file: TreeNode) => Task<string>> {
  const { sys, env } = search.context;
  const around = { search, names: yield* OwnerNames.load(sys), zone: timeZoneOf(env) };
  const pieces = parseFormat(beforeCut(format), "[ACT].|.").map((piece) =>
    typeof piece === "string"
      ? expandEscapes(piece, "format").text
      : { ...piece, source: sourceOf(piece, around) },
  );
  return function* (file) {
    let text = "";
    for (const piece of pieces) {
      if (typeof piece === "string") {
        text += piece;
      } else {
        const field = yield* piece.source(file);
        text += formatField(piece, typeof field === "string" ? show(field) : field);
      }
    }
    return text;
  };
}

function sourceOf({ name }: Directive, around: Surroundings): Source {
  const { search, zone } = around;
  const fromName = FROM_NAME[name];
  const timeFormat = timeFormatOf(name);
  const fromStat = timeFormat
    ? ({ mtime }: Stat) => formatDate(timeFormat, mtime, zone)
    : FROM_STAT[name];
  if (name === "l") return (file) => linkText(search, file);
  if (name === "Y") return (file) => referentLetter(search, file);
  if (!fromName && !fromStat) {
    throw new CommandError(`unrecognized format directive ${cite(`%${name}`)}`);
  }
  return function* (file) {
    return fromName ? fromName(file, search) : fromStat!(yield* file.stat(), around);
  };
}

/** `%t` is the whole time, and `%TY` a part of it. `%a` and `%c` are the same, as are `%A` and `%C`. */
function timeFormatOf(name: string): string | undefined {
  const [first = "", part] = name;
  if (part !== undefined) return TIME_FORMATS[part] ?? `%${part}`;
  return "act".includes(first) ? WHOLE_TIME : undefined;
}

function* linkText({ context: { sys } }: Search, file: TreeNode): Task<string> {
  return file.type === "symlink" ? yield* sys.readlink(file.place) : "";
}

function* referentLetter({ context: { sys } }: Search, file: TreeNode): Task<string> {
  const stat = yield* unlessError(sys.stat(file.place));
  return stat ? fileTypes[stat.type].letter : "N";
}

function leadingDirectories(path: string): string {
  return path.includes("/") ? path.slice(0, path.lastIndexOf("/")) : ".";
}

/** `\c` ends a format. */
function beforeCut(format: string): string {
  return format.slice(
    0,
    Array.from(format.matchAll(/\\./gs)).find(([escape]) => escape === "\\c")?.index,
  );
}
