/*
 * The code that runs inside QuickJS before a program does, and makes its globals: a libc.
 *
 * It gets there as the text of its functions, so a function in this folder may use its parameters
 * and the language's own globals, and nothing else: no import, and no constant beside it. None of
 * it is trusted. A program can change what it relies on, and so harms only itself.
 */
import { createCalls, type Host } from "./calls.js";
import { createFloatFormat } from "./float-format.js";
import { createPrelude } from "./globals.js";
import { createInspect } from "./inspect.js";
import { createSprintf } from "./printf.js";
import { createRandom } from "./random.js";
import { createText } from "./text.js";

export type { Prelude, Thrown } from "./globals.js";

/** The name of the prelude in stack traces. */
export const PRELUDE_FILE = "<system>";

/** The functions that make up the prelude. */
export interface Parts {
  readonly createCalls: typeof createCalls;
  readonly createFloatFormat: typeof createFloatFormat;
  readonly createInspect: typeof createInspect;
  readonly createSprintf: typeof createSprintf;
  readonly createRandom: typeof createRandom;
  readonly createText: typeof createText;
}

/** The text of a function that takes the members of a `Host` and returns a `Prelude`. */
export function preludeText(): string {
  const parts = {
    createCalls,
    createFloatFormat,
    createInspect,
    createSprintf,
    createRandom,
    createText,
  } satisfies Parts;
  const members = Object.entries(parts).map(([name, part]) => `${name}: ${part.toString()}`);
  const host = ["trap", "pack", "packetLimit"] satisfies (keyof Host)[];
  return `"use strict"; (${host.join()}) => (${createPrelude.toString()})({${host.join()}}, {${members.join()}})`;
}
