/** Where an image lives. Offsets are in bytes, and only `flush` may be asynchronous. */
export interface BlockDevice {
  /** The present length. */
  readonly size: number;
  /** Fills `into`, with zeros where it reaches past the end. */
  read(offset: number, into: Uint8Array): void;
  /** Grows the device if need be. The caller may reuse `bytes` afterwards. */
  write(offset: number, bytes: Uint8Array): void;
  /** Cuts the device, or extends it with zeros. */
  truncate(size: number): void;
  /** Makes all earlier writes survive a power cut. Until then any of them may be lost or torn. */
  flush(): void | Promise<void>;
  close?(): void;
}

/** Work that is either done already, or waits for a device's flush. */
export type Completion = void | Promise<void>;

/** Runs `next` once `work` is done: at once, unless there is something to wait for. */
export function after(work: Completion, next: () => Completion): Completion {
  return work ? work.then(next) : next();
}
