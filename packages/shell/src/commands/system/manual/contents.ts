import type { Executable } from "@pennos/kernel";
import { builtins } from "../../../builtins/index.js";
import type { Command } from "../../../command/command.js";
import { compareBytewise } from "../../../text/collate.js";
import { fileCalls } from "./file-calls.js";
import { helpCommand } from "./help.js";
import { js } from "./js.js";
import { manCommand } from "./man.js";
import type { Page, Section } from "./page.js";
import { processCalls } from "./process-calls.js";
import { signalCalls } from "./signal-calls.js";

type Installed = Executable & Partial<Command>;

/** A `help` and a `man` that have a page for each of `programs`. */
export function manualFor(programs: readonly Installed[]): Command[] {
  const manual = () => sectionsOf([...readers, ...programs]);
  const readers: Command[] = [helpCommand(manual), manCommand(manual)];
  return readers;
}

/** As in `/bin`, the later of two programs with one name wins. */
export function sectionsOf(programs: readonly Installed[]): [Section, Section, Section] {
  const pages = new Map(programs.map((program) => [program.name, pageOf(program)]));
  const builtinsOnly = [...builtins.values()].filter(({ name }) => !pages.has(name));
  return [
    { title: "Commands", pages: byName([...pages.values()]) },
    { title: "Shell built-ins", pages: byName(builtinsOnly) },
    { title: "System calls", pages: [js, ...processCalls, ...signalCalls, ...fileCalls] },
  ];
}

function pageOf({ name, documentation }: Installed): Page {
  return { summary: "a command that the host has added", ...documentation, name };
}

function byName(pages: Page[]): Page[] {
  return pages.sort((a, b) => compareBytewise(a.name, b.name));
}
