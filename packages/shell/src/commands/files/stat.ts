import type { MountInfo, Stat, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { flag, value } from "../../command/options.js";
import { OwnerNames } from "../../command/owner-names.js";
import { quote, quoteIfNeeded } from "../../command/quote.js";
import { formatDate } from "../../text/date.js";
import { expandEscapes } from "../../text/escapes.js";
import { timeZoneOf, type TimeZone } from "../../text/time-zone.js";
import { formatField, parseFormat, type Directive, type Field } from "./parts/directives.js";
import { describeType, fileTypes, LINK_COUNT, modeLetters } from "./parts/file-types.js";
import { mountOf } from "./parts/mount-point.js";
import { SECTOR } from "./parts/sizes.js";

const LONGEST_NAME = 255;

const FILE_REPORT = `  File: %N
  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
Device: 0,%d\tInode: %-11i Links: %h
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x
Modify: %y
Change: %z
 Birth: %w
`;
const MOUNT_REPORT = `  File: "%n"
    ID: %-8i Namelen: %-7l Type: %T
Block size: %-10s Fundamental block size: %S
Blocks: Total: %-10b Free: %-10f Available: %a
Inodes: Total: %-10c Free: %d
`;
const TERSE_FILE_REPORT = "%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n";
const TERSE_MOUNT_REPORT = "%n %i %l %t %s %S %b %f %a %c %d\n";

interface Subject {
  readonly path: string;
  /** The name as `%N` shows it, with where it leads if it is a link. */
  readonly label: string;
  readonly stat: Stat;
  readonly mount: MountInfo | undefined;
}

export const stat = command({
  name: "stat",
  summary: "show what is known about files",
  operands: "FILE...",
  description:
    "In a FORMAT, %n is the name, %N the name quoted, %F the type, %s the size, %b the blocks of " +
    "%B bytes, %a and %A the mode in octal and in letters, %u %U %g %G the owners as numbers and " +
    "names, %i the file's number, %m its mount, and %y and %Y its time as a date and in seconds. " +
    "PennFAT keeps one time, so %x and %z are the same as %y.\n\n" +
    "With -f, %T is the type, %S the block size, %b the blocks and %f those that are free.",
  options: {
    dereference: flag("L", "follow symbolic links"),
    fileSystem: flag("f", "describe the file system that holds each FILE"),
    format: value("c", "FORMAT", "print FORMAT and a newline"),
    printf: value("", "FORMAT", "print FORMAT, with backslash escapes and no newline"),
    terse: flag("t", "print the facts on one line"),
  },
  arity: [1, Infinity],
  example: {
    script: "echo hello > a\nstat -c '%n: %s bytes, mode %a' a",
    output: "a: 6 bytes, mode 644\n",
  },
  *run(context, { dereference, fileSystem, format, printf, terse }, paths) {
    const [usual, short] = fileSystem
      ? [MOUNT_REPORT, TERSE_MOUNT_REPORT]
      : [FILE_REPORT, TERSE_FILE_REPORT];
    const chosen = printf ?? format;
    const pieces = parseFormat(chosen ?? (terse ? short : usual)).map((piece) =>
      typeof piece === "string" && printf ? expandEscapes(piece, "format").text : piece,
    );
    if (format !== undefined && printf === undefined) pieces.push("\n");
    const isTerminal = yield* context.sys.isatty(1);
    const show = chosen !== undefined ? quote : isTerminal ? quoteIfNeeded : String;
    const showsOwners = pieces.some(
      (piece) => typeof piece !== "string" && "UG".includes(piece.name),
    );
    const names = showsOwners ? yield* OwnerNames.load(context.sys) : undefined;
    const zone = timeZoneOf(context.env);
    const failure = fileSystem ? "cannot read file system information for" : "cannot statx";
    for (const path of paths) {
      const examining = examine(context, path, dereference || fileSystem, show);
      const subject = yield* context.attempt(() => `${failure} ${quote(path)}`, examining);
      if (!subject) continue;
      const fields = fileSystem ? mountFields(subject) : fileFields(subject, names, zone);
      for (const piece of pieces) {
        yield* context.stdout.write(typeof piece === "string" ? piece : fill(piece, fields));
      }
    }
  },
});

function* examine(
  { sys }: CommandContext,
  path: string,
  follows: boolean,
  show: (name: string) => string,
): Task<Subject> {
  const stat = yield* path === "-" ? sys.fstat(0) : follows ? sys.stat(path) : sys.lstat(path);
  const arrow = stat.type === "symlink" ? ` -> ${show(yield* sys.readlink(path))}` : "";
  const mount = yield* mountOf(sys, path, stat);
  return { path, label: show(path) + arrow, stat, mount };
}

type Fields = Readonly<Record<string, string | number | Field>>;

function fill(directive: Directive, fields: Fields): string {
  const field = fields[directive.name] ?? "?";
  const { name, precision } = directive;
  // The precision of a time in seconds is its decimal places.
  if (precision !== undefined && typeof field === "number" && "WXYZ".includes(name)) {
    const fraction = "0".repeat(precision || 9);
    return formatField({ ...directive, precision: undefined }, `${field}.${fraction}`);
  }
  return formatField(directive, typeof field === "number" ? { number: field } : field);
}

function fileFields(
  { path, label, stat, mount }: Subject,
  names: OwnerNames | undefined,
  zone: TimeZone,
): Fields {
  const date = formatDate("%Y-%m-%d %H:%M:%S.%N %z", stat.mtime, zone);
  const seconds = Math.floor(stat.mtime / 1000);
  return {
    a: { number: stat.mode, radix: 8 },
    A: modeLetters(stat),
    b: Math.ceil(stat.allocated / SECTOR),
    B: SECTOR,
    d: stat.device,
    D: { number: stat.device, radix: 16 },
    f: { number: fileTypes[stat.type].bits | stat.mode, radix: 16 },
    F: describeType(stat),
    g: stat.gid,
    G: names?.group(stat.gid) ?? "UNKNOWN",
    h: LINK_COUNT,
    i: stat.inode,
    m: mount?.path ?? "?",
    n: path,
    N: label,
    o: mount?.blockSize || SECTOR,
    s: stat.size,
    t: 0,
    T: 0,
    u: stat.uid,
    U: names?.user(stat.uid) ?? "UNKNOWN",
    w: "-",
    W: 0,
    x: date,
    X: seconds,
    y: date,
    Y: seconds,
    z: date,
    Z: seconds,
  };
}

/** PennFAT has no table of inodes, so there are none to count. */
function mountFields({ path, stat, mount }: Subject): Fields {
  const blockSize = mount?.blockSize || SECTOR;
  const free = Math.floor((mount?.free ?? 0) / blockSize);
  return {
    a: free,
    b: Math.floor((mount?.total ?? 0) / blockSize),
    c: 0,
    d: 0,
    f: free,
    i: { number: stat.device, radix: 16 },
    l: LONGEST_NAME,
    n: path,
    s: blockSize,
    S: blockSize,
    t: 0,
    T: mount?.kind ?? "UNKNOWN",
  };
}
