import type { MountInfo, Task } from "@pennos/kernel";
import { choose } from "../../command/choice.js";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { CommandError } from "../../command/errors.js";
import { flag, optionalValue, value, values } from "../../command/options.js";
import { hideUnprintable, quoteIfNeeded } from "../../command/quote.js";
import { mountOf } from "./parts/mount-point.js";
import { chosenUnit, formatSize, KIBIBYTES, type SizeUnit } from "./parts/sizes.js";

const FIELDS = ["source", "fstype", "size", "used", "avail", "pcent", "target"] as const;

type FieldName = (typeof FIELDS)[number];
type Row = Pick<MountInfo, "kind" | "path" | "total" | "free">;

interface Column {
  readonly heading: string;
  readonly narrowest: number;
  readonly isText?: boolean;
  show(row: Row): string;
}

export const df = command({
  name: "df",
  summary: "show how full the file systems are",
  operands: "[FILE]...",
  description: "Shows the file system that holds each FILE; by default, all that can store files.",
  options: {
    all: flag("a", "show those that store nothing too, such as /proc"),
    humanReadable: flag("h", "write sizes such as 4.0K and 12M"),
    si: flag("H", "like -h, in powers of 1000"),
    kilobytes: flag("k", "count in KiB (the default)"),
    megabytes: flag("m", "count in MiB"),
    blockSize: value("B", "SIZE", "count in units of SIZE"),
    portability: flag("P", "use POSIX's headings"),
    printType: flag("T", "show each one's type"),
    type: values("t", "TYPE", "show only this type"),
    excludeType: values("x", "TYPE", "leave out this type"),
    local: flag("l", "show only local ones, which they all are"),
    output: optionalValue("", "LIST", `show these columns: ${FIELDS.join(",")}`),
    total: flag("", "end with the sum"),
  },
  example: { script: "df -h /" },
  *run(context, options, paths, given) {
    const { type, excludeType, output } = options;
    const mounts = yield* chosenMounts(context, paths, options.all);
    const rows: Row[] = mounts.filter(
      ({ kind }) => (type.length === 0 || type.includes(kind)) && !excludeType.includes(kind),
    );
    if (rows.length === 0 && context.hasFailed) return;
    if (rows.length === 0) throw new CommandError("no file systems processed");
    const sum = (key: "total" | "free") => rows.reduce((bytes, row) => bytes + row[key], 0);
    if (options.total) {
      rows.push({ kind: "total", path: "-", total: sum("total"), free: sum("free") });
    }

    const columns = columnsFor(
      chosenUnit(given) ?? KIBIBYTES,
      options.portability,
      output !== undefined,
    );
    const usual = FIELDS.filter((name) => name !== "fstype" || options.printType || output === "");
    const names = output
      ? output.split(",").map((name) => choose("--output", name, FIELDS))
      : usual;
    yield* context.stdout.write(
      table(
        names.map((name) => columns[name]),
        rows,
      ),
    );
  },
});

function* chosenMounts(
  context: CommandContext,
  paths: readonly string[],
  all: boolean,
): Task<MountInfo[]> {
  const mounts = yield* context.sys.mounts();
  if (paths.length === 0) return mounts.filter(({ total }) => all || total > 0);
  const chosen: MountInfo[] = [];
  for (const path of paths) {
    const stat = yield* context.attempt(quoteIfNeeded(path), context.sys.stat(path));
    const mount = stat && (yield* mountOf(context.sys, path, stat));
    if (mount) chosen.push(mount);
  }
  return chosen;
}

function columnsFor(
  unit: SizeUnit,
  portable: boolean,
  isChosen: boolean,
): Record<FieldName, Column> {
  const isHuman = unit.kind === "human";
  const size = (heading: string, bytes: (row: Row) => number): Column => ({
    heading,
    narrowest: 5,
    show: (row) => formatSize(bytes(row), unit),
  });
  return {
    source: { heading: "Filesystem", narrowest: 14, isText: true, show: ({ kind }) => kind },
    fstype: {
      heading: "Type",
      narrowest: 4,
      isText: true,
      show: ({ kind, path }) => (path === "-" ? path : kind),
    },
    size: size(
      isHuman ? "Size" : `${portable ? unit.bytes : unitName(unit.bytes)}-blocks`,
      ({ total }) => total,
    ),
    used: size("Used", ({ total, free }) => total - free),
    avail: size(isHuman || isChosen ? "Avail" : "Available", ({ free }) => free),
    pcent: {
      heading: portable && !isHuman ? "Capacity" : "Use%",
      narrowest: 4,
      show: ({ total, free }) =>
        total > 0 ? `${Math.ceil((100 * (total - free)) / total)}%` : "-",
    },
    target: {
      heading: "Mounted on",
      narrowest: 0,
      isText: true,
      show: ({ path }) => hideUnprintable(path),
    },
  };
}

function unitName(bytes: number): string {
  const isBinary = bytes % 1024 === 0;
  const name = formatSize(bytes, { kind: "human", base: isBinary ? 1024 : 1000 }).replace(".0", "");
  return isBinary ? name : `${name}B`;
}

function table(columns: readonly Column[], rows: readonly Row[]): string {
  const padded = columns.map((column, index) => {
    const texts = [column.heading, ...rows.map((row) => column.show(row))];
    const width = texts.reduce((widest, { length }) => Math.max(widest, length), column.narrowest);
    if (!column.isText) return texts.map((text) => text.padStart(width));
    return index === columns.length - 1 ? texts : texts.map((text) => text.padEnd(width));
  });
  return padded[0]!.map((_, line) => `${padded.map((texts) => texts[line]).join(" ")}\n`).join("");
}
