import type { Resource, ResourceLimit } from "../calls/resources.js";
import type { Inode } from "../fs/inode.js";
import { DescriptorTable } from "../io/descriptors.js";
import type { KernelParts } from "../kernel.js";
import type { Environment, Task } from "../program.js";
import type { HeapNode } from "../scheduler/heap.js";
import type { Accounts } from "../scheduler/run-queues.js";
import { WaitQueue } from "../scheduler/sleep.js";
import type { Timer } from "../scheduler/time.js";
import { Sys } from "../sys.js";
import { ROOT, type Credentials } from "./credentials.js";
import type { Session } from "./session.js";
import { SignalState } from "./signal-state.js";
import type { Tracer } from "./tracer.js";
import type { Ending, WaitResult } from "./wait.js";

/** A scheduling level: -1 is high, 0 middle and 1 low. */
export type Priority = -1 | 0 | 1;

export type ProcessState =
  | { readonly kind: "runnable" }
  | { readonly kind: "blocked"; readonly queue: WaitQueue }
  /** Has the CPU, and waits for the host to finish some work on its behalf. */
  | { readonly kind: "held"; readonly queue: WaitQueue }
  | { readonly kind: "stopped" }
  /** Its parent has died, and init is about to kill it. */
  | { readonly kind: "orphaned" }
  | { readonly kind: "zombie"; readonly ending: Ending };

/** The process control block. A new one is a copy of its parent's, as `fork` makes it. */
export class Process {
  readonly sys: Sys = new Sys(this);
  /** Stopped until it has been given a program. */
  state: ProcessState = { kind: "stopped" };
  /** The generators it is running, innermost last. Usually there is only the program itself. */
  stack: Task<unknown>[] = [];
  name: string;
  argv: readonly string[];
  env: Environment;

  parent: Process | undefined;
  readonly children = new Set<Process>();
  group: number;
  /** Whether init kills it when its parent dies, rather than adopting it. */
  diesWithParent = false;
  /** Its own changes of state that its parent has not collected, oldest first. */
  readonly changes: WaitResult[] = [];
  /** The same for all its children together. */
  readonly childChanges = new Set<WaitResult>();
  readonly childWaiters = new WaitQueue();

  priority: Priority;
  /** A session's top shell runs at -1, and cannot be moved. */
  isTopShell = false;
  readonly accounts: Accounts;
  queued: HeapNode<Process> | undefined;
  readonly startTime: number;
  cpuTime = 0;
  childCpuTime = 0;

  credentials: Credentials;
  cwd: Inode;
  umask: number;
  resourceLimits: Readonly<Record<Resource, ResourceLimit>>;
  readonly descriptors: DescriptorTable;
  readonly signals: SignalState;
  alarm: Timer | undefined;
  /** Bytes taken from the system's memory pool. */
  memory = 0;
  /** The parts of `memory` that stand for its reads and writes, and for the files it has opened. */
  bufferSize = 0;
  openFilesSize = 0;
  /** Releases what it holds outside the kernel's tables: timers, host resources. */
  cleanups: Set<() => void> | undefined;
  /** What watches its traced children, and what watches the process itself. */
  tracer: Tracer | undefined;
  tracedBy: Tracer | undefined;

  constructor(
    readonly kernel: KernelParts,
    readonly pid: number,
    readonly session: Session,
    parent: Process | undefined,
  ) {
    this.parent = parent;
    this.name = parent?.name ?? "init";
    this.argv = parent?.argv ?? ["init"];
    this.env = parent?.env ?? new Map();
    this.group = parent?.session === session ? parent.group : pid;
    this.priority = !parent || parent.isTopShell ? 0 : parent.priority;
    this.accounts = parent ? [...parent.accounts] : [0, 0, 0];
    this.startTime = kernel.time.now();
    this.credentials = parent?.credentials ?? ROOT;
    this.cwd = parent?.cwd ?? kernel.mounts.root;
    this.umask = parent?.umask ?? 0o022;
    this.resourceLimits = parent?.resourceLimits ?? {
      descriptors: { soft: kernel.limits.descriptors, hard: kernel.limits.descriptors },
      fileSize: { soft: Infinity, hard: Infinity },
    };
    this.descriptors = parent?.descriptors.copy() ?? new DescriptorTable(kernel.limits.descriptors);
    this.signals = new SignalState(parent?.signals);
  }

  get isRunnable(): boolean {
    return this.state.kind === "runnable";
  }

  /** Every change of state goes through here, which keeps the queues in step with it. */
  setState(state: ProcessState): void {
    const { state: old, kernel } = this;
    if (old.kind === "blocked" || old.kind === "held") old.queue.delete(this);
    this.state = state;
    if (state.kind === "blocked" || state.kind === "held") state.queue.add(this);

    if (state.kind === "runnable") kernel.scheduler.admit(this, old.kind === "blocked");
    else if (state.kind !== "held") kernel.scheduler.withdraw(this);
  }

  /** Runs `cleanup` when the program ends. Returns a way to call that off. */
  atExit(cleanup: () => void): () => void {
    const cleanups = (this.cleanups ??= new Set());
    cleanups.add(cleanup);
    return () => cleanups.delete(cleanup);
  }
}
