/* How the kinds of file are named and marked. */
import type { FileType, Stat } from "@pennos/kernel";
import { permissionLetters } from "../../../text/mode.js";

/** With no hard links, every file has one name. */
export const LINK_COUNT = 1;
export const NO_HARD_LINKS = "PennFAT has no hard links; use -s to make a symbolic link";

interface TypeFacts {
  /** As in `find -type`. */
  readonly letter: string;
  readonly description: string;
  /** The type's bits in Unix's `st_mode`. */
  readonly bits: number;
}

export const fileTypes: Readonly<Record<FileType, TypeFacts>> = {
  file: { letter: "f", description: "regular file", bits: 0o100000 },
  directory: { letter: "d", description: "directory", bits: 0o040000 },
  symlink: { letter: "l", description: "symbolic link", bits: 0o120000 },
  device: { letter: "c", description: "character special file", bits: 0o020000 },
  pipe: { letter: "p", description: "fifo", bits: 0o010000 },
};

export function describeType({ type, size }: Stat): string {
  return type === "file" && size === 0 ? "regular empty file" : fileTypes[type].description;
}

/** The type and permissions together: `drwxr-xr-x`. */
export function modeLetters({ type, mode }: Stat): string {
  return typeLetter(type) + permissionLetters(mode);
}

export function typeLetter(type: FileType): string {
  return type === "file" ? "-" : fileTypes[type].letter;
}
