import { SystemError, Volume, type BlockDevice } from "@pennos/fat";
import { FIRST_UID } from "./accounts.js";
import { hostClock, type Clock } from "./clock.js";
import { Events, type KernelEvent } from "./events.js";
import { BinDirectory } from "./fs/bin.js";
import { DevDirectory } from "./fs/dev.js";
import { DiskFileSystem } from "./fs/disk.js";
import { Mounts, type MountSource } from "./fs/mounts.js";
import { ProcDirectory } from "./fs/proc.js";
import { defaultLimits, MemoryPool, type Limits } from "./limits.js";
import { launch } from "./process/fork.js";
import { describeProcess, type ProcessInfo } from "./process/info.js";
import { runInit } from "./process/init.js";
import { Session } from "./process/session.js";
import { statusOf } from "./process/wait.js";
import { ProcessTable } from "./process/table.js";
import type { Executable, Program } from "./program.js";
import { hostRandom, repeatableRandom, type RandomSource } from "./random.js";
import { Scheduler } from "./scheduler/scheduler.js";
import { Time } from "./scheduler/time.js";
import { startSession, type Job, type StartOptions } from "./start.js";

const DEFAULT_TICK_LENGTH = 10;

/** What a kernel is booted with. */
export interface KernelOptions {
  /** Holds the PennFAT volume that becomes `/`. */
  readonly device: BlockDevice;
  readonly readOnly?: boolean;
  /** The contents of `/bin`. Of two with one name, the later wins. */
  readonly programs?: Iterable<Executable>;
  /** The quantum, in milliseconds. By default 10. */
  readonly tickLength?: number;
  /** Time counts work done and sleeps take no real time, so that every run is the same. */
  readonly virtualTime?: boolean;
  readonly limits?: Partial<Limits>;
  readonly clock?: Clock;
  readonly random?: RandomSource;
  /** Hears every event, from the creation of init on. */
  readonly onEvent?: (event: KernelEvent) => void;
}

/** The parts of one system, as its processes reach them. */
export interface KernelParts {
  readonly time: Time;
  readonly events: Events;
  readonly scheduler: Scheduler;
  readonly processes: ProcessTable;
  readonly disk: DiskFileSystem;
  readonly isSystemDisk: boolean;
  readonly mounts: Mounts;
  readonly limits: Limits;
  readonly memory: MemoryPool;
  readonly random: RandomSource;
}

/** A running system. */
export class Kernel {
  readonly #parts: KernelParts;
  readonly #programs: readonly Executable[];
  #shutdown: Promise<void> | undefined;

  private constructor(parts: KernelParts, programs: readonly Executable[]) {
    this.#parts = parts;
    this.#programs = programs;
  }

  /** Mounts the disk and starts init. */
  static async boot(options: KernelOptions): Promise<Kernel> {
    const { clock = hostClock, tickLength = DEFAULT_TICK_LENGTH, virtualTime = false } = options;
    if (!(tickLength > 0 && tickLength < Infinity)) {
      throw new SystemError("EINVAL", "a tick must last more than 0 ms");
    }
    const time = new Time(clock, tickLength, virtualTime);
    const volume = await Volume.open(options.device, {
      readOnly: options.readOnly,
      now: () => time.date(),
    });
    const isSystemDisk = hasPasswordFile(volume);
    if (!isSystemDisk) volume.defaultOwner = { uid: FIRST_UID, gid: FIRST_UID };

    const events = new Events();
    if (options.onEvent) events.subscribe(options.onEvent);
    const disk = new DiskFileSystem(volume, clock);
    const limits = { ...defaultLimits, ...options.limits };
    const parts: KernelParts = {
      time,
      events,
      scheduler: new Scheduler(time, events),
      processes: new ProcessTable(),
      disk,
      isSystemDisk,
      mounts: new Mounts(disk.root, time.date()),
      limits,
      memory: new MemoryPool(limits.memory),
      random: options.random ?? (virtualTime ? repeatableRandom() : hostRandom),
    };
    startInit(parts);
    const programs = [...(options.programs ?? [])];
    mountSystemDirectories(parts, programs);
    return new Kernel(parts, programs);
  }

  /** The mounted volume, for looking at blocks and taking snapshots. */
  get volume(): Volume {
    return this.#parts.disk.volume;
  }

  /** Mounts a filesystem at an absolute path, which need not exist. */
  mount(path: string, source: MountSource): void {
    const { mounts, processes } = this.#parts;
    const root = source.attach((store) => mounts.deviceOf(store));
    mounts.mount(processes.init, path, root);
  }

  /** Runs `program` in a new session. When it ends, so does everything that it started. */
  start(program: Program, options: StartOptions = {}): Job {
    if (this.#shutdown) throw new Error("the system has been shut down");
    return startSession(this.#parts, program, options);
  }

  processes(): ProcessInfo[] {
    return this.#parts.processes.all().map(describeProcess);
  }

  /** Returns a way to unsubscribe. A listener runs inside the kernel, so keep it short. */
  subscribe(listener: (event: KernelEvent) => void): () => void {
    return this.#parts.events.subscribe(listener);
  }

  /** Commits every change to the disk. */
  sync(): Promise<void> {
    return this.#shutdown ?? this.#parts.disk.commit();
  }

  /** Kills every process and unmounts the disk. */
  shutdown(): Promise<void> {
    return (this.#shutdown ??= Promise.resolve().then(async () => {
      const { processes, scheduler, disk } = this.#parts;
      const killed = statusOf({ kind: "signaled", signal: "SIGKILL" });
      for (const session of new Set(processes.all().map(({ session }) => session))) {
        session.end(killed);
        session.settle();
      }
      scheduler.halt();
      const closing = this.#programs.flatMap((program) => program.close?.() ?? []);
      await disk.unmount().finally(() => Promise.all(closing));
    }));
  }
}

function hasPasswordFile(volume: Volume): boolean {
  try {
    const etc = volume.lookup(volume.root, "etc");
    return etc?.type === "directory" && volume.lookup(etc, "passwd") !== undefined;
  } catch (error) {
    // A disk too damaged to tell boots as a bare one, so that the rest of it can be read.
    if (error instanceof SystemError) return false;
    throw error;
  }
}

function startInit(parts: KernelParts): void {
  const init = parts.processes.create(parts, new Session());
  init.priority = -1;
  launch(init, () => runInit(init));
}

function mountSystemDirectories(parts: KernelParts, executables: Iterable<Executable>): void {
  const { mounts, processes, random } = parts;
  const programs = new Map([...executables].map((program) => [program.name, program]));
  for (const path of ["/bin", "/usr/bin"]) {
    mounts.mount(processes.init, path, new BinDirectory(mounts.newSynthetic("bin"), programs));
  }
  mounts.mount(processes.init, "/dev", new DevDirectory(mounts.newSynthetic("dev"), random));
  mounts.mount(processes.init, "/proc", new ProcDirectory(mounts.newSynthetic("proc")));
}
