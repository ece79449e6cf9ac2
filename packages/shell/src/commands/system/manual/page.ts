import type { Documentation, Example } from "../../../command/help.js";

/** A page of the manual: a command's documentation, or a system call's. */
export interface Page extends Documentation {
  /** How a system call is written, in place of a command's synopsis. */
  readonly signatures?: readonly string[];
  /** Each `errno` that a system call sets, and when. */
  readonly errors?: Readonly<Record<string, string>>;
  /** Other names that lead to this page. */
  readonly aliases?: readonly string[];
}

/** The pages of one kind, in the order in which they are listed. */
export interface Section {
  readonly title: string;
  readonly pages: readonly Page[];
}

/** A stretch of a description: words to be wrapped, or indented lines to be shown as they are. */
type Paragraph = { readonly words: string } | { readonly lines: readonly string[] };

export function paragraphsOf(description = ""): Paragraph[] {
  const stretches = description.match(/(?:^ +\S.*\n?)+|(?:^\S.*\n?)+/gm) ?? [];
  return stretches.map((text) =>
    text.startsWith(" ")
      ? { lines: text.trimEnd().split("\n") }
      : { words: text.trimEnd().replaceAll("\n", " ") },
  );
}

/** An example that saves `program` in a file and runs it. Each text starts with a line break. */
export function programExample(program: string, output: string): Example {
  return {
    script: `cat > demo <<'END'\n#!/bin/js${program}\nEND\nchmod +x demo\n./demo`,
    output: `${output.slice(1)}\n`,
  };
}
