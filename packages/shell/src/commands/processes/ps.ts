import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { UsageError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { flag, value, values, type OptionValues } from "../../command/options.js";
import { OwnerNames } from "../../command/owner-names.js";
import { hideUnprintable, quote } from "../../command/quote.js";
import { sortInSteps } from "../../command/sort-in-steps.js";
import { compareBytewise } from "../../text/collate.js";
import { baseName } from "../../text/path.js";
import {
  columnNamed,
  COLUMNS,
  listedProcess,
  terminalOf,
  type Column,
  type ListedProcess,
} from "./ps-columns.js";

/** A process's arguments can be as long as any variable. */
const LONGEST_CELL = 4096;

const options = {
  long: flag("l", "add the user, the process group and the CPU time"),
  full: flag("f", "show each command's arguments"),
  all: flag("Aaex", "list every process, as by default"),
  noLeaders: flag("d", "list the processes that do not lead a session"),
  pid: values("p", "PID,...", "list these processes"),
  ppid: values("", "PID,...", "list the children of these processes"),
  sid: values("gs", "PID,...", "list the sessions that these processes lead"),
  user: values("uU", "USER,...", "list these users' processes"),
  group: values("G", "GROUP,...", "list these groups' processes"),
  tty: values("t", "NAME,...", "list the processes on a terminal (tty) or on none (?)"),
  command: values("C", "NAME,...", "list the processes with these names"),
  format: values("o", "NAME,...", "show these columns"),
  sort: value("", "[-]NAME", "sort by this column; with -, highest first"),
  noHeaders: flag("", "leave out the headings"),
  wide: flag("w", "do not fit lines to the screen, as by default"),
};

type Test = (process: ListedProcess) => boolean;

export const ps = command({
  name: "ps",
  summary: "list processes",
  operands: "[PID]...",
  description: `Lists every process: its PID, its parent's, its priority, its state and its name. \
The state is R (running, or waiting its turn), B (blocked), S (stopped) or Z (a zombie: it has \
ended, and its parent has not waited for it yet). The status is 1 if no process is chosen.

-o takes ${Object.keys(COLUMNS).join(", ")}; NAME=TEXT changes a heading. 'ps aux' is 'ps -lf'.`,
  options,
  rewrite: fromBsdStyle,
  example: { script: "sleep 5 &\nnice 1 busy &\nsleep 0.1\nps\nkill %1 %2" },
  *run(context, options, operands) {
    const tests = chosenTests({ ...options, pid: [...options.pid, ...operands] });
    const usual = options.long ? "pid,ppid,pgid,user,pri,stat,time" : "pid,ppid,pri,stat";
    const format =
      options.format.length > 0 ? options.format : [usual, options.full ? "args" : "comm"];
    const columns = splitLists(format).map(parseColumn);
    const order = options.sort === undefined ? undefined : parseOrder(options.sort);

    const { sys } = context;
    const names = yield* OwnerNames.load(sys);
    const processes = yield* sys.processes();
    const { uptime } = yield* sys.systemInfo();
    const listsAll = options.all || tests.length === 0;
    const chosen = processes
      .map((process) => listedProcess(process, names, uptime))
      .filter((process) => listsAll || tests.some((test) => test(process)));
    const rows = order ? yield* sortInSteps(sys, chosen, order) : chosen;
    const hasHeadings = !options.noHeaders && columns.some(({ heading }) => heading);
    yield* printTable(context, columns, rows, hasHeadings);
    return rows.length > 0 ? 0 : 1;
  },
});

/** BSD's options have no dash: `ps aux`, `ps axo pid,comm`. */
function fromBsdStyle(argv: readonly string[]): readonly string[] {
  const letters = argv[1] === "-aux" ? "aux" : (argv[1] ?? "");
  if (!/^([auxw]+o?|o)$/.test(letters)) return argv;
  return argv.with(1, `-f${letters.includes("u") ? "l" : ""}${letters.endsWith("o") ? "o" : ""}`);
}

/** A test for each option that chooses processes. Passing one of them is enough. */
function chosenTests(chosen: OptionValues<typeof options>): Test[] {
  const pids = (lists: readonly string[]) =>
    splitLists(lists).map((pid) => `${parseCount(pid, "invalid process ID")}`);
  return [
    ...(chosen.noLeaders ? [({ pid, session }: ListedProcess) => pid !== session] : []),
    ...among(pids(chosen.pid), ({ pid }) => [pid]),
    ...among(pids(chosen.ppid), ({ parent }) => [parent]),
    ...among(pids(chosen.sid), ({ session }) => [session]),
    ...among(splitLists(chosen.user), ({ user, uid }) => [user, uid]),
    ...among(splitLists(chosen.group), ({ groupName, gid }) => [groupName, gid]),
    ...among(splitLists(chosen.tty).map(baseName), (process) => [terminalOf(process)]),
    ...among(splitLists(chosen.command), ({ name }) => [name]),
  ];
}

function among(list: string[], keysOf: (process: ListedProcess) => (string | number)[]): Test[] {
  const wanted = new Set(list);
  return wanted.size > 0 ? [(process) => keysOf(process).some((key) => wanted.has(`${key}`))] : [];
}

function splitLists(lists: readonly string[]): string[] {
  return lists.flatMap((list) => list.trim().split(/[\s,]+/));
}

function parseColumn(text: string): Column {
  const [name = "", heading] = text.split("=");
  const column = columnNamed(name);
  if (!column) throw new UsageError(`unknown column ${quote(name)}`);
  return { ...column, heading: heading ?? column.heading };
}

function parseOrder(text: string): (a: ListedProcess, b: ListedProcess) => number {
  const { cell, isLeftAligned } = parseColumn(text.replace(/^[-+]/, ""));
  const direction = text.startsWith("-") ? -1 : 1;
  return (a, b) => {
    const [first, second] = [cell(a), cell(b)];
    if (typeof first === "number") return direction * (first - Number(second));
    // Of two times or percentages, the longer is the greater.
    const byLength = isLeftAligned ? 0 : first.length - `${second}`.length;
    return direction * (byLength || compareBytewise(first, `${second}`));
  };
}

function* printTable(
  { sys, stdout }: CommandContext,
  columns: Column[],
  processes: ListedProcess[],
  hasHeadings: boolean,
): Task {
  const widths = columns.map(({ width, heading }) => Math.max(width, heading.length));
  for (const process of processes) {
    cellsOf(process, columns).forEach(
      (cell, at) => (widths[at] = Math.max(widths[at]!, cell.length)),
    );
    yield* sys.checkpoint(columns.length);
  }
  const line = (cells: string[]) => {
    const padded = cells.map((cell, at) => {
      if (!columns[at]!.isLeftAligned) return cell.padStart(widths[at]!);
      return at === cells.length - 1 ? cell : cell.padEnd(widths[at]!);
    });
    return `${padded.join(" ")}\n`;
  };
  if (hasHeadings) yield* stdout.write(line(columns.map(({ heading }) => heading)));
  for (const process of processes) yield* stdout.write(line(cellsOf(process, columns)));
}

/** Another user chose the names, so they must not be able to forge a line or steer a terminal. */
function cellsOf(process: ListedProcess, columns: Column[]): string[] {
  return columns.map(({ cell }) => hideUnprintable(`${cell(process)}`.slice(0, LONGEST_CELL)));
}
