/* Where the actions that print send their text. */
import type { Task } from "@pennos/kernel";
import { orQuit } from "../../../command/errors.js";
import { hideUnprintable, quoteInProse } from "../../../command/quote.js";
import type { TreeNode } from "../../../command/walk.js";
import { Writer } from "../../../io/writer.js";
import type { Test } from "./expression.js";
import type { Primary, Reading } from "./primary.js";
import type { Search } from "./search.js";

/** Gives the text to print for a file. */
export type Render = (file: TreeNode) => string | Task<string>;

/** Reads an action's arguments. `show` makes a name safe for where it is going. */
export type Style = (reading: Reading, show: (name: string) => string) => Render | Task<Render>;

export function printLine(_: Reading, show: (name: string) => string): Render {
  return ({ path }) => `${show(path)}\n`;
}

export function printWithNul(): Render {
  return ({ path }) => `${path}\0`;
}

export function toStdout(style: Style): Primary {
  return (reading) => printing(reading, style, reading.search.context.stdout);
}

export function toFile(style: Style): Primary {
  return function* (reading): Task<Test> {
    return yield* printing(reading, style, yield* openOnce(reading.search, reading.next()));
  };
}

function* printing(reading: Reading, style: Style, output: Writer): Task<Test> {
  const made = style(reading, (yield* output.sys.isatty(output.fd)) ? hideUnprintable : String);
  const render = typeof made === "function" ? made : yield* made;
  reading.search.hasAction = true;
  return function* (file): Task<boolean> {
    const text = render(file);
    yield* output.write(typeof text === "string" ? text : yield* text);
    return true;
  };
}

/** Actions that name one file share it, so that neither writes over the other. */
function* openOnce({ context: { sys }, outputs, endings }: Search, path: string): Task<Writer> {
  if (!outputs.has(path)) {
    const opening = sys.open(path, {
      write: true,
      create: true,
      truncate: true,
      closeOnExec: true,
    });
    const output = new Writer(sys, yield* orQuit(quoteInProse(path), opening));
    outputs.set(path, output);
    endings.push(() => output.close());
  }
  return outputs.get(path)!;
}
