/* What `top` shows: how the CPU was shared between two looks at the system. */
import type { ProcessInfo, Sys, SystemInfo, Task } from "@pennos/kernel";
import { OwnerNames } from "../../command/owner-names.js";
import { HOUR } from "../../text/calendar.js";
import { formatDate } from "../../text/date.js";
import { visible } from "../../text/visible.js";
import { COLUMNS, listedProcess, type Column } from "./ps-columns.js";

const PRIORITIES = [-1, 0, 1];
const BAR_WIDTH = 30;
const LONGEST_NAME = 256;

interface Sample extends SystemInfo {
  readonly processes: readonly ProcessInfo[];
  readonly names: OwnerNames;
}

export function* takeSample(sys: Sys): Task<Sample> {
  const names = yield* OwnerNames.load(sys);
  // A short sleep starts a fresh turn, so that nothing else runs between the two calls below.
  yield* sys.sleep(1);
  return { ...(yield* sys.systemInfo()), processes: yield* sys.processes(), names };
}

export function reportLines(before: Sample, now: Sample): string[] {
  const share = (time: number) => Math.min(1, time / (now.uptime - before.uptime || 1));
  const levels = PRIORITIES.map((priority, index) => ({
    label: `priority ${String(priority).padStart(2)}`,
    part: share(now.cpuTimes[index]! - before.cpuTimes[index]!),
  }));
  const idle = Math.max(0, 1 - levels.reduce((sum, { part }) => sum + part, 0));
  const bars = [...levels, { label: "idle", part: idle }].map(({ label, part }) => {
    const bar = "#".repeat(Math.round(part * BAR_WIDTH)).padEnd(BAR_WIDTH);
    return `${label.padEnd(11)} ${percent(part).padStart(5)}% [${bar}]`;
  });
  const earlier = new Map(before.processes.map(({ pid, cpuTime }) => [pid, cpuTime]));
  const shareOf = ({ pid, cpuTime }: ProcessInfo) => share(cpuTime - (earlier.get(pid) ?? 0));
  return [...summary(now), ...bars, "", ...table(now, shareOf)];
}

function summary({ uptime, tickLength, load, processes }: Sample): string[] {
  const time = `${Math.floor(uptime / HOUR)}:${formatDate("%M:%S", uptime)}`;
  const averages = load.map((average) => average.toFixed(2)).join(", ");
  const states = (["runnable", "blocked", "stopped", "zombie"] as const).map(
    (wanted) => `${processes.filter(({ state }) => state === wanted).length} ${wanted}`,
  );
  return [
    `top - up ${time}, tick ${Math.floor(uptime / tickLength)}, load average: ${averages}`,
    `Processes: ${processes.length} total, ${states.join(", ")}`,
  ];
}

/** The busiest process first. */
function table(now: Sample, shareOf: (process: ProcessInfo) => number): string[] {
  const { pid, ppid, user, pri, stat, time, comm } = COLUMNS;
  const cpu: Column = { heading: "%CPU", width: 5, cell: (process) => percent(shareOf(process)) };
  const columns: Column[] = [pid, ppid, user, pri, stat, cpu, time, comm];
  const line = (textOf: (column: Column) => string) => {
    const cells = columns.map((column) => {
      const text = visible(textOf(column).slice(0, LONGEST_NAME));
      return column.isLeftAligned ? text.padEnd(column.width) : text.padStart(column.width);
    });
    return cells.join(" ").trimEnd();
  };
  const rows = now.processes
    .toSorted((a, b) => shareOf(b) - shareOf(a))
    .map((process) => listedProcess(process, now.names, now.uptime))
    .map((process) => line(({ cell }) => `${cell(process)}`));
  return [line(({ heading }) => heading), ...rows];
}

function percent(part: number): string {
  return (part * 100).toFixed(1);
}
