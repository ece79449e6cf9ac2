import { SystemError } from "@pennos/fat";
import type { OpenFile } from "./open-file.js";

interface Descriptor {
  readonly file: OpenFile;
  readonly closeOnExec: boolean;
}

/** Where a new descriptor goes, and whether it outlives `exec`. */
export interface DescriptorOptions {
  /** It gets the lowest free number from here up. */
  readonly lowest?: number;
  readonly closeOnExec?: boolean;
}

/** One process's descriptors. */
export class DescriptorTable {
  #slots: (Descriptor | undefined)[] = [];

  constructor(public limit: number) {}

  copy(): DescriptorTable {
    const table = new DescriptorTable(this.limit);
    table.#slots = this.#slots.slice();
    for (const slot of this.#slots) if (slot) slot.file.references++;
    return table;
  }

  find(fd: number): OpenFile | undefined {
    return this.#slots[fd]?.file;
  }

  get(fd: number): OpenFile {
    const file = this.find(fd);
    if (!file) throw new SystemError("EBADF");
    return file;
  }

  list(): number[] {
    return this.#slots.flatMap((slot, fd) => (slot ? [fd] : []));
  }

  /** The number that the next descriptor will get. */
  nextFree(lowest = 0): number {
    let fd = lowest;
    while (this.#slots[fd]) fd++;
    if (fd >= this.limit) throw new SystemError("EMFILE", `the descriptor limit is ${this.limit}`);
    this.checkRange(fd);
    return fd;
  }

  add(file: OpenFile, options?: DescriptorOptions): number {
    const fd = this.nextFree(options?.lowest);
    this.replace(fd, file, options?.closeOnExec);
    return fd;
  }

  /** Points `fd` at `file`, or at nothing, and lets go of what it referred to. */
  replace(fd: number, file: OpenFile | undefined, closeOnExec = false): void {
    const old = this.find(fd);
    if (!old && !file) return;
    if (file) file.references++;
    this.#slots[fd] = file && { file, closeOnExec };
    if (old && --old.references === 0) old.close();
  }

  closeOnExec(): void {
    this.#slots.forEach((slot, fd) => slot?.closeOnExec && this.replace(fd, undefined));
  }

  closeAll(): void {
    this.#slots.forEach((_, fd) => this.replace(fd, undefined));
  }

  checkRange(fd: number): void {
    if (!Number.isInteger(fd) || fd < 0) throw new SystemError("EBADF");
    if (fd >= this.limit) throw new SystemError("EBADF", `the descriptor limit is ${this.limit}`);
  }
}
