/* /bin: the system's programs. It is not on the disk, so an old disk gets a new release's. */
import { encodeText } from "@pennos/fat";
import type { Access, OpenFile } from "../io/open-file.js";
import { fixedContents, RegularFile } from "../io/regular-file.js";
import type { Process } from "../process/process.js";
import type { Executable } from "../program.js";
import type { DirectoryEntry, Inode, Stat } from "./inode.js";
import { SyntheticDirectory, SyntheticInode, type SyntheticFileSystem } from "./synthetic.js";

export class BinDirectory extends SyntheticDirectory {
  readonly #programs: ReadonlyMap<string, Executable>;

  constructor(filesystem: SyntheticFileSystem, programs: ReadonlyMap<string, Executable>) {
    super(filesystem);
    this.#programs = programs;
  }

  /** A program gets its inode when it is first looked up, which keeps booting cheap. */
  override lookup(name: string, caller: Process): Inode | undefined {
    const known = super.lookup(name, caller);
    const executable = known ? undefined : this.#programs.get(name);
    if (!executable) return known;
    const file = new ProgramFile(this, executable);
    this.add(file);
    return file;
  }

  override list(): DirectoryEntry[] {
    return [...this.#programs.keys()].map((name) => ({ name, type: "file" }));
  }
}

export class ProgramFile extends SyntheticInode {
  /** It reads as a script that runs the program, so that a copy of it works too. */
  readonly #text: Uint8Array;

  constructor(
    directory: BinDirectory,
    readonly executable: Executable,
  ) {
    const { name, setuid } = executable;
    super(directory.filesystem, directory, name, "file", setuid ? 0o4755 : 0o755);
    this.#text = encodeText(`#!/bin/sh\nexec /bin/${name} "$@"\n`);
  }

  override stat(): Stat {
    return Object.assign(super.stat(), { size: this.#text.length });
  }

  open(_caller: Process, access: Access): OpenFile {
    return new RegularFile(fixedContents(this.#text, this.stat()), access);
  }
}
