import type { Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { UsageError } from "../../command/errors.js";
import { parseCount } from "../../command/numbers.js";
import { flag, values } from "../../command/options.js";
import { OwnerNames } from "../../command/owner-names.js";
import { hideUnprintable, quote } from "../../command/quote.js";
import { COLUMNS, type Column, type ListedProcess } from "./ps-columns.js";

/** A process's arguments can be as long as any variable. */
const LONGEST_CELL = 4096;

export const ps = command({
  name: "ps",
  summary: "list processes",
  operands: "[PID]...",
  description: `Lists every process: its PID, its parent's, its priority, its state and its name. \
The state is R (running, or waiting its turn), B (blocked), S (stopped) or Z (a zombie: it has \
ended, and its parent has not waited for it yet). The status is 1 if no process is chosen.

-o takes ${Object.keys(COLUMNS).join(", ")}; NAME=TEXT changes a heading. 'ps aux' is 'ps -lf'.`,
  options: {
    long: flag("l", "add the user, the process group and the CPU time"),
    full: flag("f", "show each command's arguments"),
    all: flag("Aaex", "list every process, as by default"),
    pid: values("p", "PID,...", "list only these processes"),
    user: values("uU", "USER,...", "list only these users' processes"),
    format: values("o", "NAME,...", "show these columns"),
    noHeaders: flag("", "leave out the headings"),
  },
  example: { script: "sleep 5 &\nnice 1 busy &\nsleep 0.1\nps\nkill %1 %2" },
  *run(context, options, operands) {
    const style = /^[auxw]+$/.test(operands[0] ?? "") ? operands.shift()! : "";
    const pids = new Set(
      splitLists([...options.pid, ...operands]).map((pid) => parseCount(pid, "invalid process ID")),
    );
    const users = new Set(splitLists(options.user));
    const usual =
      options.long || style.includes("u")
        ? "pid,ppid,pgid,user,pri,stat,time"
        : "pid,ppid,pri,stat";
    const format =
      options.format.length > 0 ? options.format : [usual, options.full || style ? "args" : "comm"];
    const columns = splitLists(format).map(parseColumn);

    const names = yield* OwnerNames.load(context.sys);
    const choosesAll = options.all || pids.size + users.size === 0;
    const chosen = (yield* context.sys.processes())
      .map((process) => ({ ...process, user: names.user(process.uid) ?? `${process.uid}` }))
      .filter(
        ({ pid, uid, user }) =>
          choosesAll || pids.has(pid) || users.has(user) || users.has(`${uid}`),
      );
    const hasHeadings = !options.noHeaders && columns.some(({ heading }) => heading);
    yield* printTable(context, columns, chosen, hasHeadings);
    return chosen.length > 0 ? 0 : 1;
  },
});

function splitLists(lists: readonly string[]): string[] {
  return lists.flatMap((list) => list.trim().split(/[\s,]+/));
}

function parseColumn(text: string): Column {
  const [name = "", heading] = text.split("=");
  if (!Object.hasOwn(COLUMNS, name)) throw new UsageError(`unknown column ${quote(name)}`);
  const column = COLUMNS[name as keyof typeof COLUMNS];
  return { ...column, heading: heading ?? column.heading };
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
