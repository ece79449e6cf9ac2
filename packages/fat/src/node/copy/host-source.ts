import * as fs from "node:fs";
import { basename } from "node:path";
import { decodeText, encodeText } from "../../text.js";
import { permissionsOf } from "../host-mode.js";
import { isSameFile } from "../same-file.js";
import { below, CHUNK_BYTES, type Source } from "./source.js";

const SMALL_FILE_BYTES = 8192;

/** A path as `fs` takes it, even where its bytes are not UTF-8. */
export function hostPath(path: string): string | Buffer {
  return path.isWellFormed() ? path : Buffer.from(encodeText(path));
}

/** Makes sources of the host's files. */
export class HostFiles {
  /** Shared by all the files, and only as large as they need. */
  #buffer = new Uint8Array(SMALL_FILE_BYTES);
  readonly #images: readonly fs.Stats[];
  readonly #skip: (message: string) => void;

  /** A tree leaves out `images`, which are being written. `skip` hears what else it leaves out. */
  constructor(images: readonly fs.Stats[], skip: (message: string) => void) {
    this.#images = images;
    this.#skip = skip;
  }

  /** The file that the user named. A link is followed, and a pipe or device is read as a file. */
  open(path: string): Source {
    const stats = fs.statSync(hostPath(path));
    if (this.#isImage(stats)) throw new Error(`${path}: is the image itself`);
    return new HostFile(this, path, basename(path), stats);
  }

  /** Sorted, so that the same tree always gives the same image. */
  list(directory: string): Source[] {
    const sources: Source[] = [];
    for (const name of namesIn(directory).sort()) {
      const path = below(directory, name);
      const stats = fs.lstatSync(hostPath(path));
      if (this.#isImage(stats)) continue;
      if (stats.isFile() || stats.isDirectory() || stats.isSymbolicLink()) {
        sources.push(new HostFile(this, path, name, stats));
      } else this.#skip(`${path}: left out, as an image cannot hold a device, pipe or socket`);
    }
    return sources;
  }

  /** The bytes of a file that is thought to have `size`. */
  *read(path: string, size: number): Generator<Uint8Array> {
    if (size >= this.#buffer.length && this.#buffer.length < CHUNK_BYTES) {
      this.#buffer = new Uint8Array(CHUNK_BYTES);
    }
    const buffer = this.#buffer;
    const descriptor = fs.openSync(hostPath(path), "r");
    try {
      for (let total = 0; ;) {
        const count = fs.readSync(descriptor, buffer, 0, buffer.length, null);
        if (count > 0) yield buffer.subarray(0, count);
        total += count;
        // A short read that ends at the known size saves a small file its second call.
        if (count === 0 || (total === size && count < buffer.length)) return;
      }
    } finally {
      fs.closeSync(descriptor);
    }
  }

  #isImage(stats: fs.Stats): boolean {
    return this.#images.some((image) => isSameFile(image, stats));
  }
}

class HostFile implements Source {
  readonly path: string;
  readonly name: string;
  readonly type: Source["type"];
  readonly size: number;
  readonly mode: number;
  readonly mtime: number;
  readonly #files: HostFiles;
  #children: Source[] | undefined;

  constructor(files: HostFiles, path: string, name: string, stats: fs.Stats) {
    this.#files = files;
    this.path = path;
    this.name = name;
    this.type = stats.isDirectory() ? "directory" : stats.isSymbolicLink() ? "symlink" : "file";
    this.size = stats.size;
    this.mode = permissionsOf(stats);
    this.mtime = Math.floor(stats.mtimeMs / 1000);
  }

  children(): Source[] {
    return (this.#children ??= this.#files.list(this.path));
  }

  target(): string {
    return decodeText(fs.readlinkSync(hostPath(this.path), "buffer"));
  }

  chunks(): Iterable<Uint8Array> {
    return this.#files.read(this.path, this.size);
  }
}

/** Node's own decoding is far quicker, but puts U+FFFD for the bytes that are not UTF-8. */
function namesIn(directory: string): string[] {
  const names = fs.readdirSync(hostPath(directory));
  if (!names.some((name) => name.includes("\ufffd"))) return names;
  return fs.readdirSync(hostPath(directory), "buffer").map(decodeText);
}
