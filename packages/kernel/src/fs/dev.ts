/* /dev: the devices, and names for the caller's own terminal and descriptors. */
import { SystemError } from "@pennos/fat";
import { prefixOf } from "../io/byte-queue.js";
import { OpenFile, type Access } from "../io/open-file.js";
import type { Process } from "../process/process.js";
import type { RandomSource } from "../random.js";
import type { DirectoryEntry, Inode, Stat } from "./inode.js";
import { isNumberName, SyntheticDirectory, SyntheticInode } from "./synthetic.js";
import type { SyntheticFileSystem } from "./synthetic.js";

const standardStreams = ["stdin", "stdout", "stderr"];

export class DevDirectory extends SyntheticDirectory {
  constructor(filesystem: SyntheticFileSystem, random: RandomSource) {
    super(filesystem);
    const zeros = (length: number) => new Uint8Array(length);
    const randomBytes = (length: number) => {
      const bytes = new Uint8Array(length);
      random(bytes);
      return bytes;
    };
    this.add(new SourceDevice(this, "null", () => null));
    this.add(new SourceDevice(this, "zero", zeros));
    this.add(new SourceDevice(this, "full", zeros, true));
    this.add(new SourceDevice(this, "random", randomBytes));
    this.add(new SourceDevice(this, "urandom", randomBytes));
    this.add(new TerminalDevice(filesystem, this, "tty", "device", 0o666));
    this.add(new DescriptorDirectory(filesystem, this, "fd"));
  }

  override lookup(name: string, caller: Process): Inode | undefined {
    const fd = standardStreams.indexOf(name);
    return fd >= 0 ? descriptorInode(this, name, caller, fd) : super.lookup(name, caller);
  }

  override list(caller: Process): DirectoryEntry[] {
    const open = standardStreams.filter((_, fd) => caller.descriptors.find(fd));
    return [...super.list(caller), ...open.map((name) => ({ name, type: "device" as const }))];
  }
}

/** Reads what `produce` makes, and discards what is written, or refuses it if `isFull`. */
class SourceDevice extends SyntheticInode {
  constructor(
    directory: SyntheticDirectory,
    name: string,
    readonly produce: (length: number) => Uint8Array | null,
    readonly isFull = false,
  ) {
    super(directory.filesystem, directory, name, "device", 0o666);
  }

  open(_caller: Process, access: Access): OpenFile {
    return new OpenSource(this, access);
  }
}

class OpenSource extends OpenFile {
  constructor(
    readonly device: SourceDevice,
    access: Access,
  ) {
    super(access);
  }

  override read(limit: number, delimiter?: number): Uint8Array | null {
    const bytes = this.device.produce(limit);
    return bytes && prefixOf(bytes, limit, delimiter);
  }

  override write(bytes: Uint8Array): number {
    if (this.device.isFull) throw new SystemError("ENOSPC");
    return bytes.length;
  }

  override seek(): number {
    return 0;
  }

  override stat(): Stat {
    return this.device.stat();
  }
}

class TerminalDevice extends SyntheticInode {
  open(caller: Process): OpenFile {
    if (!caller.session.terminal) throw new SystemError("ENXIO");
    return caller.session.terminal;
  }
}

/** /dev/fd */
class DescriptorDirectory extends SyntheticDirectory {
  override lookup(name: string, caller: Process): Inode | undefined {
    return isNumberName(name) ? descriptorInode(this, name, caller, +name) : undefined;
  }

  override list(caller: Process): DirectoryEntry[] {
    return caller.descriptors.list().map((fd) => ({ name: String(fd), type: "device" }));
  }
}

function descriptorInode(directory: SyntheticDirectory, name: string, caller: Process, fd: number) {
  const file = caller.descriptors.find(fd);
  return file && new DescriptorInode(directory, name, file);
}

/** Opening it copies the descriptor, so it grants nothing that the caller does not have. */
export class DescriptorInode extends SyntheticInode {
  constructor(
    directory: SyntheticDirectory,
    name: string,
    readonly file: OpenFile,
  ) {
    super(directory.filesystem, directory, name, "device", 0);
  }

  override stat(): Stat {
    const { read, write } = this.file.access;
    return { ...this.file.stat(), mode: (read ? 0o444 : 0) | (write ? 0o222 : 0) };
  }

  open(): OpenFile {
    return this.file;
  }
}
