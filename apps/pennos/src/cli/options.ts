import { parseArgs } from "node:util";
import { parseMount, type Mount } from "../machine.js";

export const usage = `Usage: pennos [IMAGE [LOGFILE]] [OPTION]...
       pennos mkfs IMAGE [--size 64M] [--from DIR] [--user NAME]...
       pennos fsck IMAGE [-n | -y] [--json]
       pennos fat [IMAGE COMMAND...]

Boot PennOS on the PennFAT disk IMAGE, or on a disk in your data directory.
If standard input is not a terminal, it is read as a script.

  -c COMMAND               run COMMAND, and exit with its status
  --memory                 use a fresh system disk in memory
  --read-only              never write to the disk
  --mount HOST:GUEST[:ro]  show the host's directory HOST at GUEST; may be repeated
  --user NAME              start as NAME
  --login                  ask for a name and a password
  --log FILE               write the scheduler's log to FILE, as LOGFILE does
  --trace FILE             write the same events as Chrome trace-event JSON, for Perfetto
  --tick MS                the length of a tick, the quantum (default: 10)
  --virtual-time           count work instead of time, so that every run is the same
  -h, --help               show this help; mkfs, fsck and fat have their own
  -V, --version            show the version
`;

/** A command line that makes no sense. */
export class UsageError extends Error {}

export interface Options {
  readonly help: boolean;
  readonly version: boolean;
  readonly image: string | undefined;
  readonly command: string | undefined;
  readonly memory: boolean;
  readonly readOnly: boolean;
  readonly mounts: readonly Mount[];
  readonly user: string | undefined;
  readonly login: boolean;
  readonly log: string | undefined;
  readonly trace: string | undefined;
  readonly tickLength: number | undefined;
  readonly virtualTime: boolean;
}

const declared = {
  c: { type: "string" },
  memory: { type: "boolean", default: false },
  "read-only": { type: "boolean", default: false },
  mount: { type: "string", multiple: true },
  user: { type: "string" },
  login: { type: "boolean", default: false },
  log: { type: "string" },
  trace: { type: "string" },
  tick: { type: "string" },
  "virtual-time": { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
  version: { type: "boolean", short: "V", default: false },
} as const;

export function parseOptions(args: string[]): Options {
  try {
    return interpret(args);
  } catch (error) {
    // Node's own messages go on to give advice that is meant for programmers.
    const [message = ""] = (error as Error).message.split(/\.\s/);
    throw new UsageError(message.replace("'--c ", "'-c "));
  }
}

function interpret(args: string[]): Options {
  const { values, positionals } = parseArgs({ args, options: declared, allowPositionals: true });
  const { help, version, c: command, memory, user, login } = values;
  const [image, logFile, extra] = positionals;
  if (extra !== undefined) throw new Error(`unexpected argument '${extra}'`);
  refuseBoth("--memory", memory, "IMAGE", image !== undefined);
  refuseBoth("--log", values.log !== undefined, "LOGFILE", logFile !== undefined);
  refuseBoth("--login", login, "--user", user !== undefined);
  refuseBoth("--login", login, "-c", command !== undefined);
  return {
    help,
    version,
    image,
    command,
    memory,
    readOnly: values["read-only"],
    mounts: values.mount?.map(parseMount) ?? [],
    user,
    login,
    log: values.log ?? logFile,
    trace: values.trace,
    tickLength: values.tick === undefined ? undefined : parseTick(values.tick),
    virtualTime: values["virtual-time"],
  };
}

function refuseBoth(first: string, hasFirst: boolean, second: string, hasSecond: boolean): void {
  if (hasFirst && hasSecond) throw new Error(`${first} cannot be used with ${second}`);
}

function parseTick(text: string): number {
  if (/^\d{0,9}\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new Error(`--tick takes a number of milliseconds above 0, not '${text}'`);
}
