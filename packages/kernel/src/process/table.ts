import { SystemError } from "@pennos/fat";
import type { KernelParts } from "../kernel.js";
import { reapOrphans } from "./init.js";
import { Process } from "./process.js";
import type { Session } from "./session.js";

const INIT_PID = 1;

/** Every process, by id and by group. Ids are never used twice. */
export class ProcessTable {
  /** Orphans that init has yet to kill. */
  readonly doomed: Process[] = [];
  readonly #byPid = new Map<number, Process>();
  readonly #groups = new Map<number, Set<Process>>();
  #nextPid = INIT_PID;

  get init(): Process {
    return this.get(INIT_PID);
  }

  all(): Process[] {
    return [...this.#byPid.values()];
  }

  find(pid: number): Process | undefined {
    return this.#byPid.get(pid);
  }

  get(pid: number): Process {
    const process = this.#byPid.get(pid);
    if (!process) throw new SystemError("ESRCH");
    return process;
  }

  membersOf(group: number): Process[] {
    return [...(this.#groups.get(group) ?? [])];
  }

  /** Any one member of `group`, if it exists. */
  someMemberOf(group: number): Process | undefined {
    return this.#groups.get(group)?.values().next().value;
  }

  create(kernel: KernelParts, session: Session, parent?: Process): Process {
    const limit = kernel.limits.processes;
    // After a fork bomb is killed, the table is full of zombies that init has not yet got to.
    if (this.#byPid.size >= limit) reapOrphans(this.init);
    if (this.#byPid.size >= limit) throw new SystemError("EAGAIN", `the process limit is ${limit}`);
    const process = new Process(kernel, this.#nextPid++, session, parent);
    this.#byPid.set(process.pid, process);
    parent?.children.add(process);
    session.members.add(process);
    this.#joinGroup(process);
    return process;
  }

  delete(process: Process): void {
    this.#byPid.delete(process.pid);
    process.parent?.children.delete(process);
    process.session.onReaped(process);
    this.#leaveGroup(process);
  }

  moveToGroup(process: Process, group: number): void {
    this.#leaveGroup(process);
    process.group = group;
    this.#joinGroup(process);
  }

  #joinGroup(process: Process): void {
    const members = this.#groups.get(process.group);
    if (members) members.add(process);
    else this.#groups.set(process.group, new Set([process]));
  }

  #leaveGroup(process: Process): void {
    const members = this.#groups.get(process.group)!;
    members.delete(process);
    if (members.size === 0) this.#groups.delete(process.group);
  }
}
