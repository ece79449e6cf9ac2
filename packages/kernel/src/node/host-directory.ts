/*
 * A directory of the host, as a filesystem.
 *
 * Invariant: the host never follows a link for us. The kernel resolves paths one name at a time,
 * links included, and before each use we check that the directory in hand is still inside the root.
 */
import * as fs from "node:fs";
import { join, sep } from "node:path";
import { decodeText, encodeText, SystemError } from "@pennos/fat";
import { FIRST_UID } from "../accounts.js";
import { Inode } from "../fs/inode.js";
import type { Attributes, DirectoryEntry, FileSystem, NewFile, Stat, Usage } from "../fs/inode.js";
import type { MountSource } from "../fs/mounts.js";
import type { Access, OpenFile } from "../io/open-file.js";
import { openDirectory, RegularFile, type Contents } from "../io/regular-file.js";
import type { Process } from "../process/process.js";
import { onHost, openHostFile, statOf, typeOf, type Identity } from "./host-file.js";

/** The setuid, setgid and sticky bits never reach the host. */
const PERMISSIONS = 0o777;

/** How a host directory appears inside. */
export interface HostDirectoryOptions {
  readonly readOnly?: boolean;
  /** Who owns all its files. By default the first user. */
  readonly owner?: { readonly uid: number; readonly gid: number };
}

/** The host's directory at `path`, for `Kernel.mount`. */
export function hostDirectory(path: string, options: HostDirectoryOptions = {}): MountSource {
  const { readOnly = false, owner = { uid: FIRST_UID, gid: FIRST_UID } } = options;
  const root = onHost(() => fs.realpathSync.native(path));
  const status = onHost(() => fs.statSync(root));
  if (!status.isDirectory()) throw new SystemError("ENOTDIR");
  return {
    kind: "host",
    attach(numberOf) {
      // By the host's device, so that a file is the same file through any mount.
      const deviceOf = ({ dev }: fs.Stats) => numberOf(`host ${dev}`);
      const { uid, gid } = owner;
      const filesystem = new HostFileSystem(root, deviceOf(status), deviceOf, readOnly, uid, gid);
      return new HostInode(filesystem, undefined, "", status);
    },
  };
}

class HostFileSystem implements FileSystem, Identity {
  readonly kind = "host";
  #openFiles = 0;

  constructor(
    readonly root: string,
    readonly device: number,
    readonly deviceOf: Identity["deviceOf"],
    readonly readOnly: boolean,
    readonly uid: number,
    readonly gid: number,
  ) {}

  usage(): Usage {
    const { bsize, blocks, bavail } = onHost(() => fs.statfsSync(this.root));
    return { blockSize: bsize, total: blocks * bsize, free: bavail * bsize };
  }

  /** Each open file takes one of the host's descriptors, so all processes share one `limit`. */
  openFile(path: fs.PathLike, access: Access, limit: number): Contents {
    if (this.#openFiles >= limit) {
      throw new SystemError("EMFILE", `the descriptor limit is ${limit} for a host directory`);
    }
    const contents = openHostFile(path, access, this);
    this.#openFiles++;
    const close = () => {
      this.#openFiles--;
      contents.close?.();
    };
    return { ...contents, close };
  }

  /** A directory may have been swapped for a link since it was looked up: a working one, say. */
  checkInside(directory: string): void {
    const real = decodeText(onHost(() => fs.realpathSync.native(toHost(directory), "buffer")));
    if (!join(real, sep).startsWith(join(this.root, sep))) throw new SystemError("ENOENT");
  }
}

class HostInode extends Inode {
  readonly id: number;
  readonly type;
  readonly #path: string;

  constructor(
    readonly filesystem: HostFileSystem,
    readonly parent: HostInode | undefined,
    readonly name: string,
    status: fs.Stats,
  ) {
    super();
    this.id = status.ino;
    this.type = typeOf(status);
    this.#path = parent ? join(parent.#path, name) : filesystem.root;
  }

  stat(): Stat {
    const status = onHost(() => fs.lstatSync(this.#ownPath()));
    return statOf(status, this.filesystem);
  }

  open({ kernel }: Process, access: Access): OpenFile {
    if (this.type === "directory") return openDirectory(this, access);
    if (this.type !== "file") throw new SystemError("EACCES", "a special file of the host");
    const contents = this.filesystem.openFile(this.#ownPath(), access, kernel.limits.descriptors);
    return new RegularFile(contents, access);
  }

  override lookup(name: string): Inode | undefined {
    const status = onHost(() => fs.lstatSync(this.#childPath(name), { throwIfNoEntry: false }));
    return status && new HostInode(this.filesystem, this, name, status);
  }

  override list(): DirectoryEntry[] {
    this.filesystem.checkInside(this.#path);
    const options = { encoding: "buffer", withFileTypes: true } as const;
    const entries = onHost(() => fs.readdirSync(toHost(this.#path), options));
    return entries.map((entry) => ({ name: decodeText(entry.name), type: typeOf(entry) }));
  }

  override readLink(): string {
    return decodeText(onHost(() => fs.readlinkSync(this.#ownPath(), "buffer")));
  }

  override create(name: string, { type, mode, target = "" }: NewFile): Inode {
    const path = this.#childPath(name);
    onHost(() => {
      if (type === "directory") fs.mkdirSync(path, mode & PERMISSIONS);
      else if (type === "file") fs.closeSync(fs.openSync(path, "wx", mode & PERMISSIONS));
      else fs.symlinkSync(toHost(downwardTarget(target)), path);
    });
    const status = onHost(() => fs.lstatSync(path));
    return new HostInode(this.filesystem, this, name, status);
  }

  override remove(): void {
    onHost(() => (this.type === "directory" ? fs.rmdirSync : fs.unlinkSync)(this.#ownPath()));
  }

  override rename(directory: Inode, name: string): void {
    onHost(() => fs.renameSync(this.#ownPath(), (directory as HostInode).#childPath(name)));
  }

  override update(attributes: Attributes): void {
    const { mode, mtime, uid = this.filesystem.uid, gid = this.filesystem.gid } = attributes;
    if (uid !== this.filesystem.uid || gid !== this.filesystem.gid) {
      throw new SystemError("EPERM", "a host directory has one owner");
    }
    const path = this.#ownPath();
    onHost(() => {
      const status = fs.lstatSync(path);
      if (mode !== undefined && !status.isSymbolicLink()) fs.chmodSync(path, mode & PERMISSIONS);
      if (mtime !== undefined) fs.lutimesSync(path, status.atime, new Date(mtime));
    });
  }

  #ownPath(): fs.PathLike {
    if (this.parent) return this.parent.#childPath(this.name);
    // Through another mount, even the root or a directory above it can be swapped for a link.
    this.filesystem.checkInside(this.#path);
    return this.#path;
  }

  #childPath(name: string): fs.PathLike {
    if (sep === "\\" && /[\\:]|[. ]$/.test(name)) {
      throw new SystemError("EINVAL", "not a name on Windows");
    }
    this.filesystem.checkInside(this.#path);
    return toHost(join(this.#path, name));
  }
}

/** Programs of the host may follow a link that we leave, so it must stay inside wherever it is moved. */
function downwardTarget(target: string): string {
  if (/^[\\/]|^[a-z]:|(^|[\\/])\.\.([\\/]|$)/i.test(target)) {
    throw new SystemError("EPERM", "a link in a host directory cannot be absolute or contain ..");
  }
  return target;
}

function toHost(path: string): string | Buffer {
  return path.isWellFormed() ? path : Buffer.from(encodeText(path));
}
