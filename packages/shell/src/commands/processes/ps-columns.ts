import type { ProcessInfo } from "@pennos/kernel";
import type { OwnerNames } from "../../command/owner-names.js";
import { DAY, HOUR } from "../../text/calendar.js";
import { formatDate } from "../../text/date.js";

/** A process, with the names of its owners and the time since its creation. */
export interface ListedProcess extends ProcessInfo {
  readonly user: string;
  readonly groupName: string;
  readonly age: number;
}

export function listedProcess(
  process: ProcessInfo,
  names: OwnerNames,
  uptime: number,
): ListedProcess {
  const { uid, gid, startTime } = process;
  return {
    ...process,
    user: names.user(uid) ?? `${uid}`,
    groupName: names.group(gid) ?? `${gid}`,
    age: uptime - startTime,
  };
}

export interface Column {
  readonly heading: string;
  /** The least width. A longer cell widens the column. */
  readonly width: number;
  readonly isLeftAligned?: boolean;
  readonly cell: (process: ListedProcess) => string | number;
}

const STATE_LETTERS: Record<ProcessInfo["state"], string> = {
  runnable: "R",
  blocked: "B",
  stopped: "S",
  // An orphan is as good as dead: it will not run again before init kills it.
  orphaned: "Z",
  zombie: "Z",
};

const numeric = (heading: string, width: number, cell: Column["cell"]) => ({
  heading,
  width,
  cell,
});
const text = (heading: string, width: number, cell: Column["cell"]) => ({
  ...numeric(heading, width, cell),
  isLeftAligned: true,
});

/** What `ps -o` can show, by name. */
export const COLUMNS = {
  pid: numeric("PID", 5, ({ pid }) => pid),
  ppid: numeric("PPID", 5, ({ parent }) => parent),
  pgid: numeric("PGID", 5, ({ group }) => group),
  sid: numeric("SID", 5, ({ session }) => session),
  uid: numeric("UID", 5, ({ uid }) => uid),
  user: text("USER", 8, ({ user }) => user),
  gid: numeric("GID", 5, ({ gid }) => gid),
  group: text("GROUP", 8, ({ groupName }) => groupName),
  tty: text("TT", 3, terminalOf),
  pri: numeric("PRI", 3, ({ priority }) => priority),
  ni: numeric("NI", 3, ({ priority }) => priority),
  stat: text("STAT", 4, ({ state }) => STATE_LETTERS[state]),
  state: text("S", 1, ({ state }) => STATE_LETTERS[state]),
  time: numeric("TIME", 8, ({ cpuTime }) => minutesAndSeconds(cpuTime)),
  etime: numeric("ELAPSED", 11, ({ age }) => elapsed(age)),
  pcpu: numeric("%CPU", 4, ({ cpuTime, age }) => (age > 0 ? (100 * cpuTime) / age : 0).toFixed(1)),
  vsz: numeric("VSZ", 6, ({ memory }) => Math.ceil(memory / 1024)),
  comm: text("CMD", 3, ({ name }) => name),
  args: text("CMD", 3, ({ argv }) => argv.join(" ")),
} satisfies Record<string, Column>;

const SYNONYMS = new Map(
  Object.entries({
    cmd: "args",
    command: "args",
    nice: "ni",
    ruser: "user",
    rgroup: "group",
    "%cpu": "pcpu",
  }),
);

export function columnNamed(name: string): Column | undefined {
  const key = SYNONYMS.get(name) ?? name;
  return Object.hasOwn(COLUMNS, key) ? COLUMNS[key as keyof typeof COLUMNS] : undefined;
}

/** A session has one terminal at most, and knows it as /dev/tty. */
export function terminalOf({ hasTerminal }: ProcessInfo): string {
  return hasTerminal ? "tty" : "?";
}

/** `[[DAYS-]HH:]MM:SS` */
function elapsed(time: number): string {
  const days = time >= DAY ? `${Math.floor(time / DAY)}-` : "";
  return days + formatDate(time >= HOUR ? "%T" : "%M:%S", time);
}

/** `1:02.34` */
function minutesAndSeconds(time: number): string {
  const hundredths = Math.floor(time / 10);
  const seconds = ((hundredths % 6000) / 100).toFixed(2);
  return `${Math.floor(hundredths / 6000)}:${seconds.padStart(5, "0")}`;
}
