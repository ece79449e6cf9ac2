/* Checks and repairs images in a worker, so that the page goes on drawing. */
import type { Finding } from "@pennos/fat";
import type { Picture } from "./picture.js";

export interface Order {
  readonly image: Blob;
  readonly repairs: boolean;
}

/** The state of an image, after its repair if there was one. */
export interface Examination {
  readonly image: Blob;
  readonly picture: Picture;
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  /** How many faults the repair dealt with. */
  readonly repaired: number;
}

export type Answer = Examination | { readonly failure: string };

/** Rejects if the file is no image. A repair is made on a copy. */
export function fsck(order: Order): Promise<Examination> {
  const worker = new Worker(new URL("./fsck-worker.ts", import.meta.url), { type: "module" });
  return new Promise<Examination>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Answer>) =>
      "failure" in data ? reject(new Error(data.failure)) : resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message || "fsck could not be loaded"));
    worker.postMessage(order);
  }).finally(() => worker.terminate());
}
