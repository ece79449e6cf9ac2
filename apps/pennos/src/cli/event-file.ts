import { closeSync, openSync, statSync, writeFileSync, type Stats } from "node:fs";
import { failureOf, isSameFile } from "@pennos/fat/internal";

const BATCH_LENGTH = 65536;
const FLUSH_DELAY = 100;

/** A host file that text is streamed to. What comes before `open` is kept until then. */
export class EventFile {
  readonly #path: string;
  #fd: number | undefined;
  #text = "";
  #timer: NodeJS.Timeout | undefined;
  #failure: Error | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** Empties the file, unless it is one of `others`: the disk image, above all. */
  open(others: readonly (string | undefined)[]): void {
    const file = statusOf(this.#path);
    if (file?.isFile() && others.map(statusOf).some((other) => other && isSameFile(other, file))) {
      throw new Error(`${this.#path}: this file is already in use, and would be overwritten`);
    }
    this.#attempt(() => (this.#fd = openSync(this.#path, "w")));
    if (this.#failure) throw this.#failure;
  }

  /** Never throws, as it is called from inside the kernel. `close` reports a failure. */
  write(text: string): void {
    this.#text += text;
    if (this.#text.length >= BATCH_LENGTH) this.#flush();
    else this.#timer ??= setTimeout(() => this.#flush(), FLUSH_DELAY).unref();
  }

  close(): void {
    const fd = this.#fd;
    if (fd === undefined) return;
    this.#flush();
    this.#fd = undefined;
    this.#attempt(() => closeSync(fd));
    if (this.#failure) throw this.#failure;
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const fd = this.#fd;
    if (fd === undefined) return;
    if (!this.#failure) this.#attempt(() => writeFileSync(fd, this.#text));
    this.#text = "";
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#failure ??= failureOf(this.#path, error);
    }
  }
}

function statusOf(path: string | undefined): Stats | undefined {
  return path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
}
