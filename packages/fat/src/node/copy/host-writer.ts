/*
 * Invariant: nothing is written outside the target that the user named. A name from an image is
 * used only as one plain step of a path, and a host link met below the target is never followed,
 * for this very copy may have made it.
 */
import * as fs from "node:fs";
import { failureOf } from "../host-error.js";
import { isSameFile } from "../same-file.js";
import { hostPath } from "./host-source.js";
import type { Progress } from "./progress.js";
import { below, requireListedWhole, type Source } from "./source.js";

const UNSAFE_NAME = /^\.{0,2}$|[/\0]/;
/** Windows has a second separator, drives, streams and devices, and drops a final dot or space. */
const UNSAFE_ON_WINDOWS = /[\\:]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Whether `name` can only mean an ordinary file in the host directory that it is joined to. */
export function isSafeName(name: string, platform = process.platform): boolean {
  return !UNSAFE_NAME.test(name) && !(platform === "win32" && UNSAFE_ON_WINDOWS.test(name));
}

/** Copies files and trees out of an image. */
export class HostWriter {
  readonly #image: fs.Stats;
  readonly #progress: Progress;
  readonly #fail: (error: Error) => void;

  /** `fail` hears of each file that could not be copied, and the copy goes on. */
  constructor(image: fs.Stats, progress: Progress, fail: (error: Error) => void) {
    this.#image = image;
    this.#progress = progress;
    this.#fail = fail;
  }

  /** Copies `source` to a path that the user chose, which may be a link or a device. */
  async copyTo(source: Source, path: string): Promise<void> {
    await this.#copy(source, path, true);
  }

  /** Copies `source` into `directory` under its own name, which nobody has vouched for. */
  async copyInto(source: Source, directory: string): Promise<void> {
    if (isSafeName(source.name)) await this.#copy(source, below(directory, source.name), false);
    else this.#fail(new Error(`${source.path}: left out, as its name is not safe on the host`));
  }

  async #copy(source: Source, path: string, chosen: boolean): Promise<void> {
    try {
      // Awaiting first also keeps a deep tree off the call stack.
      await this.#progress.advance(source.path, 0);
      const stat = chosen ? fs.statSync : fs.lstatSync;
      const existing = stat(hostPath(path), { throwIfNoEntry: false });
      if (existing && isSameFile(existing, this.#image)) throw new Error("would replace the image");
      if (source.type === "directory") {
        if (!existing?.isDirectory()) fs.mkdirSync(hostPath(path), hostMode(source));
        for (const child of source.children()) await this.copyInto(child, path);
        requireListedWhole(source.entry);
      } else if (source.type === "symlink") {
        const target = hostPath(source.target());
        if (existing) fs.unlinkSync(hostPath(path));
        fs.symlinkSync(target, hostPath(path));
      } else {
        await this.#write(source, () => {
          if (existing && !chosen) fs.unlinkSync(hostPath(path));
          return fs.openSync(hostPath(path), chosen ? "w" : "wx", hostMode(source));
        });
      }
    } catch (error) {
      this.#fail(failureOf(source.path, error));
    }
  }

  /** The copy is opened only after the first read, so a damaged source costs it nothing. */
  async #write(source: Source, open: () => number): Promise<void> {
    let descriptor: number | undefined;
    try {
      for (const chunk of source.chunks()) {
        fs.writeFileSync((descriptor ??= open()), chunk);
        await this.#progress.advance(source.path, chunk.length);
      }
      descriptor ??= open();
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }
}

/** No set-id bit leaves an image, and whoever makes the copy can use it. */
function hostMode({ type, mode }: Source): number {
  return (mode & 0o777) | (type === "directory" ? 0o700 : 0o600);
}
