import type { FileType, Stat } from "@pennos/kernel";

/** A file to be listed. Its details are fetched only if the options need them. */
export interface Item {
  readonly name: string;
  readonly type: FileType;
  readonly stat?: Stat;
  /** What a symbolic link says, and the file there if there is one. */
  readonly link?: { readonly text: string; readonly stat: Stat | undefined };
}
