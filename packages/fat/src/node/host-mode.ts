import type { Stats } from "node:fs";

/** The permission bits of a host's file. Windows has only "read-only", and marks nothing searchable. */
export function permissionsOf(stats: Stats, platform = process.platform): number {
  if (platform !== "win32") return stats.mode & 0o7777;
  return stats.isDirectory() ? 0o755 : stats.mode & 0o644;
}
