import { realpathSync, statSync, type Stats } from "node:fs";
import { SystemError } from "../../errors.js";
import type { Entry } from "../../volume/entry.js";
import { find, locate, type Location } from "../../volume/path.js";
import { Volume } from "../../volume/volume.js";
import { createWithin } from "../copy/image-writer.js";
import { FileDevice } from "../file-device.js";
import { failureOf } from "../host-error.js";
import { onTermination } from "../tool/termination.js";

const COMMIT_EVERY_MS = 1000;

type Place = Pick<Location, "directory" | "name">;

/** An open image. A writable one commits every second, and is unmounted if a signal ends us. */
export class MountedImage {
  readonly path: string;
  readonly device: FileDevice;
  readonly volume: Volume;
  /** The image's file and its lock, which no copy may take in. */
  readonly hostFiles: readonly Stats[];
  readonly #timer: NodeJS.Timeout | undefined;
  readonly #forgetSignals: (() => void) | undefined;

  static async open(path: string, readOnly: boolean): Promise<MountedImage> {
    const device = FileDevice.open(path, { readOnly });
    try {
      return new MountedImage(path, device, await Volume.open(device, { readOnly }));
    } catch (error) {
      throw failureOf(path, error);
    }
  }

  private constructor(path: string, device: FileDevice, volume: Volume) {
    this.path = path;
    this.device = device;
    this.volume = volume;
    this.hostFiles = [path, `${realpathSync(path)}.lock`].flatMap(
      (file) => statSync(file, { throwIfNoEntry: false }) ?? [],
    );
    if (volume.readOnly) return;
    // The commit at the end of the command meets any failure again, and reports it.
    const commit = (): void => void volume.commit().catch(() => undefined);
    this.#timer = setInterval(commit, COMMIT_EVERY_MS).unref();
    this.#forgetSignals = onTermination(() => this.close());
  }

  /** Where a path leads. A link at its end is followed, unless `followLast` is false. */
  locate(path: string, followLast = true): Location {
    return locate(this.volume, path, followLast);
  }

  /** The entry at a path, which must exist. */
  find(path: string, followLast = true): Entry {
    return find(this.volume, path, followLast);
  }

  /** Where `cp` or `mv` puts a source: into `path` if that is a directory, or else at `path`. */
  destination(path: string, source: Pick<Entry, "name" | "type">, followLast: boolean): Place {
    if (this.isDirectory(path)) return { directory: this.find(path), name: source.name };
    if (path.endsWith("/") && source.type !== "directory") throw new SystemError("ENOTDIR");
    return this.locate(path, followLast);
  }

  isDirectory(path: string): boolean {
    try {
      return this.locate(path).entry?.type === "directory";
    } catch {
      // Using the path meets the same fault, unless it is in a link that is about to be replaced.
      return false;
    }
  }

  /** A new, empty entry that belongs to its directory's owner. */
  create(directory: Entry, name: string, type: "file" | "directory"): Entry {
    const mode = type === "file" ? 0o644 : 0o755;
    return createWithin(this.volume, directory, name, { type, mode });
  }

  close(): Promise<void> {
    clearInterval(this.#timer);
    this.#forgetSignals?.();
    return this.volume.close();
  }
}
