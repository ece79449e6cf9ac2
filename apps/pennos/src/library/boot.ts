import type { KernelEvent, Limits } from "@pennos/kernel";
import { bootMachine, parseMount, type Mount } from "../machine.js";
import { runTask } from "../run-task.js";
import { toExecutable, type HostCommand } from "./host-command.js";
import { checkOptions, checkVariables } from "./option-check.js";
import { System } from "./system.js";

const DEFAULT_OUTPUT_LIMIT = 64 * 1024 * 1024;

/** What keeps a script from exhausting the host. Passing a limit is an error that names it. */
export interface SystemLimits extends Limits {
  /** Bytes that one `exec()` captures, from standard output and error together. */
  readonly output: number;
}

/** What a system is booted with. */
export interface BootOptions {
  /** The path of an image file, or an image's bytes (copied). By default a fresh disk in memory. */
  readonly image?: string | Uint8Array;
  readonly readOnly?: boolean;
  /** Host directories to show inside: objects, or `HOST:GUEST[:ro]`. */
  readonly mounts?: readonly (Mount | string)[];
  /** Who commands and file calls run as. By default the disk's first user. */
  readonly user?: string;
  /** Variables for every command. None of the host's are passed on. */
  readonly env?: Readonly<Record<string, string>>;
  /** Programs to add to `/bin`, by name. */
  readonly commands?: Readonly<Record<string, HostCommand>>;
  readonly limits?: Partial<SystemLimits>;
  /** The quantum, in milliseconds. By default 10. */
  readonly tickLength?: number;
  /** Time counts work done and sleeps take no real time, so that every run is the same. */
  readonly virtualTime?: boolean;
  /** Hears what the scheduler does. It runs inside the kernel, so keep it short. */
  readonly onEvent?: (event: KernelEvent) => void;
}

/** Starts a system. It shares nothing with any other, and costs nothing while it is idle. */
export async function boot(options: BootOptions = {}): Promise<System> {
  checkBootOptions(options);
  const { user, env, commands = {}, mounts = [] } = options;
  const { output = DEFAULT_OUTPUT_LIMIT, ...limits } = checkedLimits(options.limits ?? {});
  const kernel = await bootMachine({
    ...options,
    limits,
    mounts: mounts.map(checkedMount),
    programs: Object.entries(commands).map(([name, command]) => toExecutable(name, command)),
  });
  try {
    if (user !== undefined) await runTask(kernel, (sys) => sys.credentials(), { user });
  } catch (error) {
    await kernel.shutdown();
    throw error;
  }
  return new System(kernel, { user, env }, output);
}

function checkBootOptions(options: BootOptions): void {
  checkOptions("boot", options, {
    image: "a path or a Uint8Array",
    readOnly: "a boolean",
    mounts: "an array",
    user: "a string",
    env: "an object",
    commands: "an object",
    limits: "an object",
    tickLength: "a number",
    virtualTime: "a boolean",
    onEvent: "a function",
  });
  checkVariables("boot", options.env);
}

function checkedMount(mount: Mount | string): Mount {
  if (typeof mount === "string") return parseMount(mount);
  const caller = "boot: a mount";
  checkOptions(caller, mount, { host: "a string", guest: "a string", readOnly: "a boolean" });
  if (!mount.host || !mount.guest) throw new TypeError(`${caller} needs a host and a guest`);
  return mount;
}

function checkedLimits(limits: Partial<SystemLimits>): Partial<SystemLimits> {
  checkOptions("boot: limits", limits, {
    processes: "a number",
    descriptors: "a number",
    nesting: "a number",
    expansion: "a number",
    memory: "a number",
    output: "a number",
  });
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined);
  for (const [name, limit] of given) {
    if (!Number.isSafeInteger(limit) || limit < 1) {
      throw new RangeError(`boot: the ${name} limit must be a whole number above 0`);
    }
  }
  return Object.fromEntries(given);
}
