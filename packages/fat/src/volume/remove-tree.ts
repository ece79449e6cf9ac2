import { SystemError } from "../errors.js";
import type { Entry } from "./entry.js";
import type { Volume } from "./volume.js";

/** Removes an entry and all below it. If a directory cannot be listed, nothing is removed. */
export function removeTree(volume: Volume, top: Entry): void {
  if (top === volume.root) throw new SystemError("EBUSY");
  const doomed = [top];
  for (const entry of doomed) {
    if (entry.type === "directory") for (const child of volume.list(entry)) doomed.push(child);
  }
  for (const entry of doomed.reverse()) volume.remove(entry);
}
