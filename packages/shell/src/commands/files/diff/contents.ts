/* Compares what two files hold. Both are in memory meanwhile. */
import { readAll, readFile, type Stat, type Sys, type Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { escapeAsInC, quoteIfNeeded } from "../../../command/quote.js";
import { Reservation } from "../../../io/reservation.js";
import { compareSpans, spanOf } from "../../../io/span.js";
import { formatDate } from "../../../text/date.js";
import { timeZoneOf } from "../../../text/time-zone.js";
import { findChanges } from "./changes.js";
import { writeNormal, writeUnified, type Difference } from "./formats.js";
import { ignoresSomething, Numbering } from "./lines.js";
import type { Settings } from "./settings.js";

const SLICE = 65536;
const STEPS_PER_SLICE = 128;

export interface Side {
  readonly path: string;
  /** Undefined for a file that is missing, which -N takes as empty. */
  readonly stat: Stat | undefined;
}

export class ContentComparer {
  readonly #memory: Reservation;

  constructor(
    readonly context: CommandContext,
    readonly settings: Settings,
  ) {
    this.#memory = new Reservation(context.sys);
  }

  /** Returns whether they differ. `hasHeading` is for files that were found in directories. */
  *compare(left: Side, right: Side, hasHeading: boolean): Task<boolean> {
    try {
      return yield* this.#compare(left, right, hasHeading);
    } finally {
      this.#memory.release();
    }
  }

  *#compare(left: Side, right: Side, hasHeading: boolean): Task<boolean> {
    const { sys, stdout } = this.context;
    const { options } = this.settings;
    const oldBytes = yield* this.#read(left);
    const newBytes = right.path === left.path ? oldBytes : yield* this.#read(right);
    if (!oldBytes || !newBytes) return false;
    const names = `${options.label[0] ?? left.path} and ${options.label[1] ?? right.path}`;

    let differs = !(yield* areEqual(sys, oldBytes, newBytes));
    const isBinary = differs && !options.text && (oldBytes.includes(0) || newBytes.includes(0));
    if (differs && !isBinary && (!options.brief || ignoresSomething(options))) {
      const difference = yield* this.#byLines(oldBytes, newBytes);
      differs = difference.changes.length > 0;
      if (differs && !options.brief) yield* this.#write(left, right, difference, hasHeading);
    }
    if (differs && options.brief) yield* stdout.write(`Files ${names} differ\n`);
    else if (isBinary) yield* stdout.write(`Binary files ${names} differ\n`);
    else if (!differs && options.reportIdenticalFiles) {
      yield* stdout.write(`Files ${names} are identical\n`);
    }
    return differs;
  }

  /** Undefined if the file cannot be read, which has been reported. */
  *#read({ path, stat }: Side): Task<Uint8Array | undefined> {
    const { context } = this;
    if (!stat) return new Uint8Array(0);
    const reading = path === "-" ? readAll(context.sys, 0) : readFile(context.sys, path);
    const bytes = yield* context.attempt(() => quoteIfNeeded(path), reading);
    this.#memory.add(bytes?.length ?? 0);
    return bytes;
  }

  *#byLines(oldBytes: Uint8Array, newBytes: Uint8Array): Task<Difference> {
    const { options, contextLines = 0 } = this.settings;
    const numbering = new Numbering(this.#memory, options);
    const before = yield* numbering.split(oldBytes);
    const after = yield* numbering.split(newBytes);
    const changes = yield* findChanges(
      this.context.sys,
      before.numbers,
      after.numbers,
      contextLines,
    );
    return { before, after, changes };
  }

  *#write(left: Side, right: Side, difference: Difference, hasHeading: boolean): Task {
    const { stdout } = this.context;
    const { heading, contextLines, options } = this.settings;
    const [oldLabel, newLabel] = options.label;
    if (hasHeading) {
      stdout.put(`${heading} ${oldLabel ?? nameOf(left)} ${newLabel ?? nameOf(right)}\n`);
    }
    if (contextLines === undefined) return yield* writeNormal(stdout, difference);
    stdout.put(`--- ${oldLabel ?? (yield* this.#nameAndTime(left))}\n`);
    stdout.put(`+++ ${newLabel ?? (yield* this.#nameAndTime(right))}\n`);
    yield* writeUnified(stdout, difference, contextLines);
  }

  /** To `patch`, the start of 1970 means that a file is missing. A pipe has no time, so it gets now. */
  *#nameAndTime(side: Side): Task<string> {
    const { sys, env } = this.context;
    const { stat } = side;
    const time = stat?.device === 0 ? yield* sys.now() : (stat?.mtime ?? 0);
    return `${nameOf(side)}\t${formatDate("%F %T.%N %z", time, timeZoneOf(env))}`;
  }
}

/** A name as `patch` reads it. */
function nameOf({ path }: Side): string {
  const escaped = escapeAsInC(path).replaceAll('"', '\\"');
  return escaped === path && !path.includes(" ") ? path : `"${escaped}"`;
}

function* areEqual(sys: Sys, a: Uint8Array, b: Uint8Array): Task<boolean> {
  if (a.length !== b.length) return false;
  for (let start = 0; start < a.length; start += SLICE) {
    const end = Math.min(start + SLICE, a.length);
    if (compareSpans(spanOf(a, start, end), spanOf(b, start, end)) !== 0) return false;
    yield* sys.checkpoint(STEPS_PER_SLICE);
  }
  return true;
}
