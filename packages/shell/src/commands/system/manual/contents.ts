import { builtins } from "../../../builtins/index.js";
import type { Command } from "../../../command/command.js";
import { compareBytewise } from "../../../text/collate.js";
import { fileCalls } from "./file-calls.js";
import { helpCommand } from "./help.js";
import { manCommand } from "./man.js";
import type { Page, Section } from "./page.js";
import { processCalls } from "./process-calls.js";
import { signalCalls } from "./signal-calls.js";

/** `commands`, and after them a `man` and a `help` that have a page for each. */
export function withManual(commands: readonly Command[]): Command[] {
  const manual = () => sectionsOf(all);
  const all: Command[] = [...commands, helpCommand(manual), manCommand(manual)];
  return all;
}

/** As in `/bin`, the later of two commands with one name wins. */
export function sectionsOf(commands: readonly Command[]): [Section, Section, Section] {
  const pages = new Map(commands.map(({ name, documentation }) => [name, documentation]));
  const builtinsOnly = [...builtins.values()].filter(({ name }) => !pages.has(name));
  return [
    { title: "Commands", pages: byName([...pages.values()]) },
    { title: "Shell built-ins", pages: byName(builtinsOnly) },
    { title: "System calls", pages: [...processCalls, ...signalCalls, ...fileCalls] },
  ];
}

function byName(pages: Page[]): Page[] {
  return pages.sort((a, b) => compareBytewise(a.name, b.name));
}
