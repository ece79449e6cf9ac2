import { SystemError } from "@pennos/fat";
import type { Environment, Program, Task } from "../program.js";
import { checkPriority } from "./priority.js";
import type { Priority, Process } from "./process.js";
import { isCatchable, type Signal } from "./signals.js";
import { Tracer } from "./tracer.js";

/** How a child differs from its parent. Everything else is inherited, but for signal handlers. */
export interface ForkOptions {
  /** For `ps` and the log. */
  readonly name?: string;
  readonly argv?: readonly string[];
  readonly env?: Environment;
  /** Pairs of the child's descriptor and the parent's that it copies, or null to close it. */
  readonly descriptors?: readonly (readonly [child: number, parent: number | null])[];
  /** Actions that the child has from its first moment. */
  readonly signals?: readonly (readonly [Signal, "default" | "ignore"])[];
  /** A group of this session to join, or 0 to lead a new one. */
  readonly group?: number;
  /** The child's group has the session's terminal before the child can try to read it. */
  readonly foreground?: boolean;
  readonly priority?: Priority;
  /** When the parent dies, init kills the child instead of adopting it. */
  readonly diesWithParent?: boolean;
  /** The child is the session's top shell. Only a top shell, such as `login`, may pass that on. */
  readonly topShell?: boolean;
  /** The caller can follow the child and its descendants with `readTrace`. */
  readonly traced?: boolean;
}

export function fork(parent: Process, program: Program, options: ForkOptions = {}): number {
  const child = copyProcess(parent, options);
  launch(child, program);
  return child.pid;
}

/** Makes a child that has no program yet. Everything that can fail is checked before it exists. */
export function copyProcess(parent: Process, options: ForkOptions): Process {
  const { kernel, session } = parent;
  const { group, priority, descriptors = [], signals = [] } = options;
  if (group) checkGroup(parent, group);
  if (priority !== undefined) checkPriority(priority);
  if (options.topShell && !parent.isTopShell) throw new SystemError("EPERM");
  if (options.traced && parent.tracedBy) throw new SystemError("EPERM", "it is traced already");
  if (!signals.every(([signal]) => isCatchable(signal))) throw new SystemError("EINVAL");
  const files = descriptors.map(([to, from]) => {
    if (from === null) return undefined;
    parent.descriptors.checkRange(to);
    return parent.descriptors.get(from);
  });

  const child = kernel.processes.create(kernel, session, parent);
  descriptors.forEach(([to], index) => child.descriptors.replace(to, files[index]));
  for (const [signal, action] of signals) child.signals.setAction(signal, action);
  if (group !== undefined) kernel.processes.moveToGroup(child, group || child.pid);
  if (options.foreground && session.terminal) session.terminal.foreground = child.group;
  child.name = options.name ?? child.name;
  child.argv = options.argv ?? child.argv;
  child.env = options.env ?? child.env;
  child.diesWithParent = options.diesWithParent ?? false;
  child.isTopShell = options.topShell ?? false;
  child.priority = child.isTopShell ? -1 : (priority ?? child.priority);
  const tracer = options.traced ? (parent.tracer ??= new Tracer(parent)) : parent.tracedBy;
  tracer?.attach(child);
  return child;
}

/** Gives a new process its program, and lets it run. */
export function launch(process: Process, program: Program): void {
  process.stack = [enterProgram(process, program)];
  process.kernel.events.emit(process, "CREATE");
  process.setState({ kind: "runnable" });
}

/** Calls `program` only when the process first runs, so that whatever it throws is its own. */
export function* enterProgram({ sys, argv, env }: Process, program: Program): Task<number | void> {
  return yield* program({ sys, argv, env });
}

export function checkGroup(process: Process, group: number): void {
  const member = process.kernel.processes.someMemberOf(group);
  if (member?.session !== process.session) throw new SystemError("EPERM");
}
