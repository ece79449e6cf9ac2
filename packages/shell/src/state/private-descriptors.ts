/*
 * The descriptors that the shell keeps for itself: the terminal, and what a redirection has pushed
 * aside. A script must never notice them, so one moves away if the script wants its number.
 */
import type { Task } from "@pennos/kernel";
import type { Shell } from "./shell.js";

const PLACE = { lowest: 10, closeOnExec: true };

export interface PrivateDescriptor {
  fd: number;
}

export class PrivateDescriptors {
  readonly #shell: Shell;
  readonly #all: PrivateDescriptor[] = [];

  constructor(shell: Shell) {
    this.#shell = shell;
  }

  /** What tells `fork` to close them all. */
  closings(): (readonly [fd: number, source: number | null])[] {
    return this.#all.map(({ fd }) => [fd, null]);
  }

  has(fd: number): boolean {
    return this.#all.some((descriptor) => descriptor.fd === fd);
  }

  *copy(fd: number): Task<PrivateDescriptor> {
    const descriptor = { fd: yield* this.#shell.sys.dup(fd, PLACE) };
    this.#all.push(descriptor);
    return descriptor;
  }

  close(descriptor: PrivateDescriptor): Task {
    this.#all.splice(this.#all.lastIndexOf(descriptor), 1);
    return this.#shell.sys.close(descriptor.fd);
  }

  /** Frees the number `fd`, which must be private. */
  *vacate(fd: number): Task {
    const { sys } = this.#shell;
    this.#all.find((descriptor) => descriptor.fd === fd)!.fd = yield* sys.dup(fd, PLACE);
    yield* sys.close(fd);
  }
}
