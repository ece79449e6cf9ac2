/*
 * What the two halves of a guest say to each other. The kernel's half is a process like any other;
 * the worker's half runs QuickJS. The worker sends a request and stands still until the reply.
 */
import type { ChannelMemory } from "./channel.js";

/** JavaScript text, and where it came from. */
export interface Source {
  readonly text: string;
  readonly file: string;
}

/** The code of a process: a whole file, or a function from one that `p_spawn` was given. */
export type Code =
  | (Source & { readonly kind: "script" })
  | (Source & {
      readonly kind: "function";
      readonly line: number;
      /** Its arguments, as QuickJS serialises them. */
      readonly values: Uint8Array;
    });

/** Posted to a worker that is ready. All that follows goes through the channel. */
export interface Launch {
  readonly channel: ChannelMemory;
  readonly code: Code;
  readonly setup: Setup;
}

/** What a program's globals are made from. */
export interface Setup {
  readonly argv: readonly string[];
  readonly constants: Readonly<Record<string, number>>;
  /** The names of the system calls. */
  readonly calls: readonly string[];
  /** Four 32-bit words for `Math.random`. */
  readonly seed: readonly number[];
}

/** Posted by a worker: it is ready for a program, or it will never be. */
export type Notice = { readonly kind: "ready" } | { readonly kind: "broken"; readonly why: string };

export type Request =
  /** `args` is whatever the program sent. It is missing if it did not fit in the channel. */
  | { readonly kind: "call"; readonly name: string; readonly args?: unknown }
  | { readonly kind: "checkpoint" }
  | { readonly kind: "date" }
  | { readonly kind: "grow"; readonly bytes: number }
  /** A signal handler has returned. The reply is the one to the request that it interrupted. */
  | { readonly kind: "handled" }
  | { readonly kind: "exit"; readonly status: number; readonly complaint?: string };

/** How a request turned out. If it read something, the bytes come with it instead of a value. */
export interface Outcome {
  readonly value?: unknown;
  readonly errno?: string;
  readonly message?: string;
}

export type Reply =
  (Outcome & { readonly kind: "outcome" }) | { readonly kind: "signal"; readonly signal: number };
