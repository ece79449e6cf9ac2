import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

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
    if (others.some((other) => other !== undefined && isSameFile(other, this.#path))) {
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
      const { errno = 0, message } = error as NodeJS.ErrnoException;
      this.#failure ??= new Error(
        `${this.#path}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`,
      );
    }
  }
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a !== undefined && a.isFile() && a.ino === b?.ino && a.dev === b.dev;
}
