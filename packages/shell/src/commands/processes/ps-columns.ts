import type { ProcessInfo } from "@pennos/kernel";

/** A process, with the name of its user. */
export interface ListedProcess extends ProcessInfo {
  readonly user: string;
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
  pri: numeric("PRI", 3, ({ priority }) => priority),
  ni: numeric("NI", 3, ({ priority }) => priority),
  stat: text("STAT", 4, ({ state }) => STATE_LETTERS[state]),
  state: text("S", 1, ({ state }) => STATE_LETTERS[state]),
  time: numeric("TIME", 8, ({ cpuTime }) => minutesAndSeconds(cpuTime)),
  comm: text("CMD", 3, ({ name }) => name),
  args: text("CMD", 3, ({ argv }) => argv.join(" ")),
  cmd: text("CMD", 3, ({ argv }) => argv.join(" ")),
} satisfies Record<string, Column>;

/** `1:02.34` */
function minutesAndSeconds(time: number): string {
  const hundredths = Math.floor(time / 10);
  const seconds = ((hundredths % 6000) / 100).toFixed(2);
  return `${Math.floor(hundredths / 6000)}:${seconds.padStart(5, "0")}`;
}
