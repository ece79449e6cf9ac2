/* The limits that a process can set for itself and its later children, as with `setrlimit`. */
import { SystemError } from "@pennos/fat";
import type { Process } from "../process/process.js";

/** Open descriptors, or the bytes of a file that the process writes. */
export type Resource = "descriptors" | "fileSize";

/** The soft limit is enforced, and may be raised as far as the hard one. Infinity is no limit. */
export interface ResourceLimit {
  readonly soft: number;
  readonly hard: number;
}

export function resourceLimit(process: Process, resource: Resource): ResourceLimit {
  if (!Object.hasOwn(process.resourceLimits, resource)) throw new SystemError("EINVAL");
  return { ...process.resourceLimits[resource] };
}

export function setResourceLimit(process: Process, resource: Resource, limit: ResourceLimit): void {
  const { soft, hard } = limit;
  const old = resourceLimit(process, resource);
  const isCount = (value: number) => value >= 0 && value === Math.floor(value);
  if (!isCount(soft) || !isCount(hard) || soft > hard) throw new SystemError("EINVAL");
  const ofSystem = resource === "descriptors" ? process.kernel.limits.descriptors : Infinity;
  if (hard > (process.credentials.euid === 0 ? ofSystem : old.hard)) throw new SystemError("EPERM");

  process.resourceLimits = { ...process.resourceLimits, [resource]: { soft, hard } };
  if (resource === "descriptors") process.descriptors.limit = soft;
}
