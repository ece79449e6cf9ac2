import { SystemError } from "@pennos/fat";

/** Who a process acts as. */
export interface Credentials {
  /** The real user: who started the process. */
  readonly uid: number;
  /** The effective user, whose permissions apply. It differs only in a setuid program. */
  readonly euid: number;
  readonly gid: number;
  /** Further groups that the process belongs to. */
  readonly groups: readonly number[];
}

export const ROOT: Credentials = { uid: 0, euid: 0, gid: 0, groups: [] };

export function isInGroup({ gid, groups }: Credentials, group: number): boolean {
  return gid === group || groups.includes(group);
}

/** Whether `actor` may signal or renice a process that runs as `target`. */
export function mayControl(actor: Credentials, target: Credentials): boolean {
  return actor.euid === 0 || actor.euid === target.uid;
}

/** Throws unless `id` is a user or group id that a disk can store. */
export function checkId(id: number): void {
  if (!Number.isInteger(id) || id < 0 || id > 0xffff) throw new SystemError("EINVAL");
}
