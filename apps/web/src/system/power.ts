/*
 * Which disk the page runs. Only `replaceStored` ever overwrites the stored disk, and it gives up
 * the running machine only once it has an image that mounts and the right to store it.
 */
import { geometryForSize, MemoryDevice, Volume } from "@pennos/fat";
import { makeSystemDisk } from "@pennos/mkfs";
import { BrowserDevice } from "../storage/browser-device.js";
import { DiskStore } from "../storage/disk-store.js";
import { readImage, toBlob } from "../storage/image-blob.js";
import { Machine } from "./machine.js";

const NEW_DISK_SIZE = 16 * 1024 * 1024;

/** Where the running disk lives. All but the first are lost with the page. */
export type Home =
  | { readonly kind: "stored" }
  | { readonly kind: "image"; readonly name: string }
  /** Another tab has the stored disk. */
  | { readonly kind: "copy" }
  | { readonly kind: "no-storage"; readonly cause: unknown };

export interface PowerListener {
  onBoot(machine: Machine, home: Home): void;
  onShutdown(): void;
  onSaveFailure(cause: unknown): void;
  /** The stored disk does not mount. It is left as it is, and nothing runs. */
  onUnbootable(cause: unknown, image: Blob): void;
}

export class Power {
  readonly #listener: PowerListener;
  #machine: Machine | undefined;
  #store: DiskStore | undefined;
  #lastSwitch: Promise<unknown> = Promise.resolve();

  constructor(listener: PowerListener) {
    this.#listener = listener;
  }

  get machine(): Machine | undefined {
    return this.#machine;
  }

  /** Boots the stored disk, which a first visit makes. */
  bootStored(): Promise<void> {
    return this.#inTurn(() => this.#bootStored());
  }

  bootInMemory(image: File): Promise<void> {
    return this.#inTurn(async () => {
      const memory = await mountable(image);
      await this.#shutdown();
      await this.#boot(memory, { kind: "image", name: image.name });
    });
  }

  /** Stores `image`, or else a new system disk, and boots it. */
  replaceStored(image?: File): Promise<void> {
    return this.#inTurn(async () => {
      const memory = await (image ? mountable(image) : newDisk());
      const store = (this.#store ??= await DiskStore.open());
      if (!(await store.claim())) throw new Error("the stored disk is open in another tab");
      await this.#shutdown();
      await store.replace(memory).catch(async (error: unknown) => {
        await this.#bootStored();
        throw error;
      });
      await this.#boot(memory, { kind: "stored" });
    });
  }

  async #bootStored(): Promise<void> {
    await this.#shutdown();
    const [memory, home] = await this.#loadStored().catch(
      async (cause: unknown) => [await newDisk(), { kind: "no-storage", cause }] as const,
    );
    try {
      await this.#boot(memory, home);
    } catch (cause) {
      this.#listener.onUnbootable(cause, await toBlob(memory));
    }
  }

  async #loadStored(): Promise<[MemoryDevice, Home]> {
    const store = (this.#store ??= await DiskStore.open());
    const isOurs = await store.claim();
    const stored = await store.load();
    const memory = stored ?? (await newDisk());
    if (isOurs && !stored) await store.replace(memory);
    return [memory, { kind: isOurs ? "stored" : "copy" }];
  }

  async #boot(memory: MemoryDevice, home: Home): Promise<void> {
    const store = home.kind === "stored" ? this.#store : undefined;
    const device = new BrowserDevice(memory, store, (cause) => this.#listener.onSaveFailure(cause));
    this.#machine = await Machine.boot(device);
    this.#machine.clock.speed = 1;
    this.#listener.onBoot(this.#machine, home);
  }

  async #shutdown(): Promise<void> {
    const machine = this.#machine;
    this.#machine = undefined;
    this.#listener.onShutdown();
    await machine?.shutdown();
  }

  /** Two quick clicks must not boot two machines on one disk. */
  #inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.#lastSwitch.then(change);
    this.#lastSwitch = done.catch(() => {});
    return done;
  }
}

async function newDisk(): Promise<MemoryDevice> {
  const memory = new MemoryDevice();
  await makeSystemDisk(memory, { geometry: geometryForSize(NEW_DISK_SIZE) });
  return memory;
}

async function mountable(image: Blob): Promise<MemoryDevice> {
  const memory = await readImage(image);
  await Volume.open(memory, { readOnly: true });
  return memory;
}
