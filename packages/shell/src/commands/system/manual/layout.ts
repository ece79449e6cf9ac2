/* How the manual looks on a terminal of a given width. */
import type { Task } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { optionSyntax, synopsis, type Example } from "../../../command/help.js";
import { outputWidth } from "../../../command/screen.js";
import { wrapWords } from "../../../text/wrap.js";
import { paragraphsOf, type Page, type Section } from "./page.js";

const INDENT = 4;
/** Longer lines are hard to read. */
const WIDEST = 100;
/** A term that is longer has a line to itself. */
const WIDEST_TERM = 24;

export type Definition = readonly [term: string, meaning: string];

/** Makes the lines of the manual's parts. */
export class Layout {
  constructor(
    readonly width: number,
    readonly hasBold: boolean,
  ) {}

  /** The layout that suits a command's output. */
  static *of(context: CommandContext): Task<Layout> {
    const { sys, env } = context;
    const isPlain = Boolean(env.get("NO_COLOR")) || env.get("TERM") === "dumb";
    const width = Math.min(yield* outputWidth(context), WIDEST);
    return new Layout(width, !isPlain && (yield* sys.isatty(1)));
  }

  page(page: Page): string[] {
    const { name, summary, signatures = [synopsis(page)], options = {}, errors = {} } = page;
    const optionTable = Object.entries(options).map(([key, option]): Definition => [
      optionSyntax(key, option),
      option.help,
    ]);
    return apart([
      this.part("NAME", this.words(`${name} - ${summary}`)),
      this.part(
        "SYNOPSIS",
        signatures.flatMap((signature) => this.words(signature)),
      ),
      this.part("DESCRIPTION", this.#description(page.description)),
      this.part("OPTIONS", this.definitions(optionTable)),
      this.part("ERRORS", this.definitions(Object.entries(errors))),
      this.part("EXAMPLE", page.example ? this.#example(page.example) : []),
    ]);
  }

  contents(sections: readonly Section[]): string[] {
    const entries = ({ pages }: Section) =>
      pages.map(({ name, summary }) => [name, summary] as const);
    return apart(
      sections.map((section) => this.part(section.title, this.definitions(entries(section)))),
    );
  }

  /** `body` under a heading, or nothing if it is empty. */
  part(heading: string, body: readonly string[]): string[] {
    return body.length === 0 ? [] : [this.hasBold ? `\x1b[1m${heading}\x1b[m` : heading, ...body];
  }

  words(text: string, indent = INDENT): string[] {
    return indented([...wrapWords(text, Math.max(this.width - indent, 1))], indent);
  }

  /** Terms, with their meanings lined up beside them as far as there is room. */
  definitions(table: readonly Definition[]): string[] {
    const widest = Math.min(WIDEST_TERM, this.width / 3);
    const lengths = table.map(([term]) => term.length).filter((length) => length <= widest);
    const column = INDENT + Math.max(2, ...lengths) + 2;
    return table.flatMap(([term, meaning]) => {
      const [first = "", ...rest] = this.words(meaning, column);
      if (term.length > widest) return [...this.words(term), first, ...rest];
      return [(" ".repeat(INDENT) + term).padEnd(column) + first.slice(column), ...rest];
    });
  }

  #description(description: string | undefined): string[] {
    const paragraphs = paragraphsOf(description);
    return apart(
      paragraphs.map((it) => ("words" in it ? this.words(it.words) : indented(it.lines))),
    );
  }

  /** A script is never wrapped, so that it can be pasted. */
  #example({ script, output }: Example): string[] {
    const block = (text: string) => indented(text.replace(/\n$/, "").split("\n"));
    return apart([block(script), output ? ["  prints", ...block(output)] : []]);
  }
}

/** The blocks that are not empty, with a blank line between each two. */
export function apart(blocks: readonly (readonly string[])[]): string[] {
  return blocks.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : [])).slice(1);
}

export function printLines({ stdout }: CommandContext, lines: readonly string[]): Task {
  return stdout.write(lines.map((line) => `${line}\n`).join(""));
}

function indented(lines: readonly string[], indent = INDENT): string[] {
  return lines.map((line) => line && " ".repeat(indent) + line);
}
