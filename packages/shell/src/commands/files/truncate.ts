import type { Sys, Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { orQuit, unlessError, UsageError } from "../../command/errors.js";
import { parseSize } from "../../command/numbers.js";
import { flag, value } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { step, succeeds } from "./parts/failure.js";

/** What each sign before a SIZE does to a file's size. */
const CHANGES: Readonly<Record<string, (old: number, size: number) => number>> = {
  "+": (old, size) => old + size,
  "-": (old, size) => Math.max(0, old - size),
  "<": Math.min,
  ">": Math.max,
};

export const truncate = command({
  name: "truncate",
  summary: "cut or extend files to a size",
  operands: "FILE...",
  description:
    "SIZE is in bytes, or ends in K, M or G. Before it, + extends by that much, - cuts by it, " +
    "< is at most and > at least. What is added is zeros, which take space: PennFAT has no holes.",
  options: {
    size: value("s", "SIZE", "the new size"),
    reference: value("r", "FILE", "start from the size of FILE"),
    noCreate: flag("c", "do not make a file that is missing"),
  },
  arity: [1, Infinity],
  example: { script: "truncate -s 2K blank\nwc -c blank", output: "2048 blank\n" },
  *run(context, { size, reference, noCreate }, paths) {
    const { sys } = context;
    if ((size ?? reference) === undefined) {
      throw new UsageError("you must specify either --size or --reference");
    }
    const text = size ?? "+0";
    const change = CHANGES[text.charAt(0)];
    const amount = parseSize(change ? text.slice(1) : text, "invalid number");
    if (reference !== undefined && !change) {
      throw new UsageError("with --reference, a SIZE must have a sign");
    }
    const model =
      reference === undefined
        ? undefined
        : yield* orQuit(`cannot stat ${quote(reference)}`, sys.stat(reference));
    const newSize = (old: number) => change?.(model?.size ?? old, amount) ?? amount;
    for (const path of paths) yield* succeeds(context, resize(sys, path, !noCreate, newSize));
  },
});

function* resize(sys: Sys, path: string, create: boolean, newSize: (old: number) => number): Task {
  const opening = sys.open(path, { write: true, create });
  const tolerant = create ? opening : unlessError(opening, "ENOENT");
  const fd = yield* step("cannot open", path, tolerant, " for writing");
  if (fd === undefined) return;
  try {
    const { size } = yield* sys.fstat(fd);
    yield* step("failed to truncate", path, sys.truncate(fd, newSize(size)));
  } finally {
    yield* sys.close(fd);
  }
}
