import { longNames, type Option, type Options } from "./options.js";

/** A script for a man page. It runs as it stands, in a new user's empty home directory. */
export interface Example {
  readonly script: string;
  /** What it prints, if that is always the same. */
  readonly output?: string;
}

/** What `--help` and `man` say about a command. */
export interface Documentation {
  readonly name: string;
  /** One line, in lower case, with no full stop. */
  readonly summary: string;
  /** As in a synopsis: `[FILE]...`. */
  readonly operands?: string;
  /** What the summary and the options leave unsaid. A blank line separates paragraphs. */
  readonly description?: string;
  readonly options?: Options;
  readonly example?: Example;
}

export function synopsis({ name, options, operands }: Documentation): string {
  return [name, options && "[OPTION]...", operands].filter(Boolean).join(" ");
}

/** How an option is written: `-n, --lines=NUM`. */
export function optionSyntax(key: string, option: Option): string {
  const { kind, letters, placeholder } = option;
  const value =
    kind === "flag" ? "" : kind === "optionalValue" ? `[=${placeholder}]` : `=${placeholder}`;
  const names = longNames(key, option).map((name) => `--${name}`);
  return [...Array.from(letters, (letter) => `-${letter}`), ...names].join(", ") + value;
}

export function helpText(documentation: Documentation): string {
  const { name, summary, options = {} } = documentation;
  const rows = Object.entries(options).map(([key, option]) => ({
    syntax: (option.letters ? "" : "    ") + optionSyntax(key, option),
    help: option.help,
  }));
  const width = Math.max(...rows.map(({ syntax }) => syntax.length));
  const table = rows.map(({ syntax, help }) => `  ${syntax.padEnd(width)}  ${help}\n`).join("");
  const sentence = `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`;
  const paragraphs = [`Usage: ${synopsis(documentation)}\n${sentence}\n`, table];
  return [...paragraphs, `See 'man ${name}' for more.\n`].filter(Boolean).join("\n");
}
