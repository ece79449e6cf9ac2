/*
 * /proc: a directory for each process, made up as it is read.
 *
 * `status` and `cmdline` tell anyone what `ps` would. `fd` is for the process's own user, and
 * grants nothing: each entry is a link to a path, which is then checked like any other.
 */
import { encodeText, printable, SystemError } from "@pennos/fat";
import type { OpenFile } from "../io/open-file.js";
import { openInMemory } from "../io/regular-file.js";
import { Terminal } from "../io/terminal.js";
import { describeProcess } from "../process/info.js";
import type { Process } from "../process/process.js";
import { DescriptorInode } from "./dev.js";
import type { DirectoryEntry, Inode, Stat } from "./inode.js";
import { isNumberName, SyntheticDirectory, SyntheticInode } from "./synthetic.js";

export class ProcDirectory extends SyntheticDirectory {
  /** A directory keeps its identity for as long as its process lives. */
  readonly #directories = new WeakMap<Process, Inode>();

  override lookup(name: string, caller: Process): Inode | undefined {
    if (name === "self") return new Link(this, name, String(caller.pid));
    const process = isNumberName(name) ? caller.kernel.processes.find(+name) : undefined;
    if (!process) return undefined;
    const directory = this.#directories.get(process) ?? processDirectory(this, process);
    this.#directories.set(process, directory);
    return directory;
  }

  override list({ kernel }: Process): DirectoryEntry[] {
    const names = kernel.processes.all().map(({ pid }) => String(pid));
    const directories = names.map((name) => ({ name, type: "directory" as const }));
    return [...directories, { name: "self", type: "symlink" }];
  }
}

function processDirectory(proc: ProcDirectory, process: Process): Inode {
  const directory = new OwnedDirectory(proc, String(process.pid), process, 0o555);
  directory.add(new TextFile(directory, "cmdline", () => commandLine(process)));
  directory.add(new DescriptorLinks(directory, "fd", process, 0o500));
  directory.add(new TextFile(directory, "status", () => status(process)));
  return directory;
}

function commandLine({ argv, state }: Process): string {
  return state.kind === "zombie" ? "" : `${argv.join("\0")}\0`;
}

function status(process: Process): string {
  const { name, state, pid, parent, group, session, priority, cpuTime } = describeProcess(process);
  const { uid, euid, gid, groups } = process.credentials;
  const letter = { runnable: "R", blocked: "B", stopped: "S", orphaned: "O", zombie: "Z" }[state];
  const fields = {
    Name: printable(name),
    State: `${letter} (${state})`,
    Pid: pid,
    PPid: parent,
    Pgid: group,
    Sid: session,
    Uid: `${uid}\t${euid}`,
    Gid: gid,
    Groups: groups.join(" "),
    Priority: priority,
    CpuTime: `${Math.round(cpuTime)} ms`,
    Memory: `${Math.ceil(process.memory / 1024)} kB`,
  };
  const lines = Object.entries(fields).map(([field, value]) => `${field}:\t${value}\n`);
  return lines.join("");
}

/** Belongs to whoever the process is now. While it has raised privilege, that is root. */
class OwnedDirectory extends SyntheticDirectory {
  constructor(
    parent: SyntheticDirectory,
    name: string,
    readonly process: Process,
    mode: number,
  ) {
    super(parent.filesystem, parent, name, mode);
  }

  override stat(): Stat {
    const { uid, euid, gid } = this.process.credentials;
    return uid === euid ? { ...super.stat(), uid, gid } : super.stat();
  }
}

/** /proc/PID/fd */
class DescriptorLinks extends OwnedDirectory {
  override lookup(name: string, caller: Process): Inode | undefined {
    const file = isNumberName(name) ? this.process.descriptors.find(+name) : undefined;
    if (!file) return undefined;
    const path = pathOfFile(caller, file);
    // A file with no path, such as a pipe, can be opened only by the process that has it.
    const isOwn = !path && caller === this.process;
    const referent = isOwn ? new DescriptorInode(this, name, file) : undefined;
    const label = `${file.stat().type}:[${file.access.read ? "read" : "write"}]`;
    return new Link(this, name, path ?? label, referent);
  }

  override list(): DirectoryEntry[] {
    return this.process.descriptors.list().map((fd) => ({ name: String(fd), type: "symlink" }));
  }
}

function pathOfFile({ kernel, session }: Process, file: OpenFile): string | undefined {
  if (file instanceof Terminal) return file === session.terminal ? "/dev/tty" : undefined;
  try {
    return file.origin && kernel.mounts.pathOf(file.origin);
  } catch (error) {
    // The file has been removed.
    if (error instanceof SystemError) return undefined;
    throw error;
  }
}

/** Holds what `text` returned when it was opened. */
class TextFile extends SyntheticInode {
  constructor(
    directory: SyntheticDirectory,
    name: string,
    readonly text: () => string,
  ) {
    super(directory.filesystem, directory, name, "file", 0o444);
  }

  open({ kernel }: Process): OpenFile {
    return openInMemory(kernel.memory, encodeText(this.text()), this.stat());
  }
}

class Link extends SyntheticInode {
  constructor(
    directory: SyntheticDirectory,
    name: string,
    readonly target: string,
    override readonly referent?: Inode,
  ) {
    super(directory.filesystem, directory, name, "symlink", 0o777);
  }

  override readLink(): string {
    return this.target;
  }

  open(): OpenFile {
    throw new SystemError("ELOOP");
  }
}
