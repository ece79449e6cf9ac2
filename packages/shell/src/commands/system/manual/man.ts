import type { Task } from "@pennos/kernel";
import { command, type Command } from "../../../command/command.js";
import type { CommandContext } from "../../../command/context.js";
import { flag } from "../../../command/options.js";
import { quote, quoteIfNeeded } from "../../../command/quote.js";
import { Layout, printLines } from "./layout.js";
import type { Page, Section } from "./page.js";

/** Gives the manual's sections. It is called late, since `man` is in one of them. */
export type Manual = () => readonly Section[];

export function manCommand(manual: Manual): Command {
  return command({
    name: "man",
    summary: "read the manual",
    operands: "[NAME]...",
    description:
      "Shows the page of a command, a shell built-in or a system call. With no NAME, lists them " +
      "all. Each page has an example that you can run as it stands.",
    options: {
      apropos: flag("k", "list the pages whose name or summary has NAME in it"),
      whatis: flag("f", "show only the summary of each page"),
    },
    example: { script: "man -f p_wait", output: "p_wait - wait for a child to change state\n" },
    *run(context, { apropos, whatis }, operands) {
      // On Unix a number before the name chooses a section. Here no name is in two.
      const names = operands.slice(operands.length > 1 && /^\d$/.test(operands[0]!) ? 1 : 0);
      const layout = yield* Layout.of(context);
      if (names.length === 0) return yield* printLines(context, layout.contents(manual()));
      if (!apropos && !whatis) return yield* showPages(context, manual, names);
      for (const name of names) {
        const pages = pagesOf(manual).filter(apropos ? mentions(name) : isCalled(name));
        if (pages.length === 0) yield* context.fail(`nothing matches ${quote(name)}`);
        yield* printLines(
          context,
          pages.map(({ name, summary }) => `${name} - ${summary}`),
        );
      }
    },
  });
}

export function* showPages(context: CommandContext, manual: Manual, names: string[]): Task {
  const layout = yield* Layout.of(context);
  let gap: string[] = [];
  for (const name of names) {
    const page = pagesOf(manual).find(isCalled(name));
    if (!page) {
      yield* context.fail(`No manual entry for ${quoteIfNeeded(name)}`);
      continue;
    }
    yield* printLines(context, [...gap, ...layout.page(page)]);
    gap = [""];
  }
}

function pagesOf(manual: Manual): Page[] {
  return manual().flatMap(({ pages }) => pages);
}

function isCalled(wanted: string): (page: Page) => boolean {
  return ({ name, aliases = [] }) => name === wanted || aliases.includes(wanted);
}

function mentions(word: string): (page: Page) => boolean {
  return ({ name, summary }) => `${name} ${summary}`.toLowerCase().includes(word.toLowerCase());
}
