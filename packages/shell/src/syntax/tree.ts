/* The syntax tree. `depth` counts the constructs that a node is inside; see interpreter/stack.ts. */
import type { Span } from "./source.js";

/** Quotes leave no node of their own: each part says whether it stood inside any. */
export type Word = readonly Part[];

export type Part =
  | TextPart
  | ParameterPart
  | { kind: "command"; body: Command; span: Span; isQuoted: boolean }
  | { kind: "arithmetic"; expression: Word; depth: number; isQuoted: boolean }
  | { kind: "process"; isInput: boolean; body: Command; span: Span; isQuoted: true }
  | { kind: "tilde"; user: string; isQuoted: true }
  | { kind: "array"; elements: readonly Word[]; isQuoted: true }
  /** A `${...}` that makes no sense. It is an error only if it is ever expanded. */
  | { kind: "invalid"; reason: string; isQuoted: boolean };

interface TextPart {
  kind: "text";
  text: string;
  isQuoted: boolean;
}

export interface ParameterPart {
  kind: "parameter";
  name: string;
  subscript?: Word | "@" | "*";
  /** `${!name}`, or with `[@]` the array's keys. */
  isIndirect?: boolean;
  operation?: Operation;
  /** Absent for a bare `$name`. */
  depth?: number;
  isQuoted: boolean;
}

export type Operation =
  | { kind: "length" }
  | { kind: "default"; operator: "-" | "=" | "?" | "+"; hasColon: boolean; operand: Word }
  | { kind: "trim"; operator: "#" | "##" | "%" | "%%"; pattern: Word }
  | { kind: "replace"; operator: "/" | "//" | "/#" | "/%"; pattern: Word; replacement: Word }
  | { kind: "case"; operator: "^" | "^^" | "," | ",,"; pattern: Word }
  | { kind: "slice"; offset: Word; length?: Word };

export interface Assignment {
  name: string;
  subscript?: Word;
  isAppend: boolean;
  value: Word;
}

export type RedirectionOperator =
  "<" | ">" | ">|" | ">>" | "<>" | "<&" | ">&" | "&>" | "&>>" | "<<" | "<<-" | "<<<";

export interface Redirection {
  operator: RedirectionOperator;
  /** Absent if no number was written. */
  fd?: number;
  /** For a here-document, its body. That is filled in when the line ends. */
  target: Word;
}

export type Command =
  | SimpleCommand
  | { kind: "list"; items: readonly Command[]; depth: number }
  | { kind: "andOr"; first: Command; rest: readonly { isAnd: boolean; command: Command }[] }
  | Pipeline
  | { kind: "not"; body: Command }
  | { kind: "timed"; body: Command; isPortable: boolean }
  | { kind: "background"; body: Command; span: Span }
  | { kind: "subshell"; body: Command; span: Span }
  | { kind: "redirected"; body: Command; redirections: readonly Redirection[]; line: number }
  | { kind: "if"; branches: readonly { condition: Command; body: Command }[]; otherwise?: Command }
  | { kind: "while"; isUntil: boolean; condition: Command; body: Command }
  | { kind: "for"; name: string; words?: readonly Word[]; body: Command; line: number }
  | { kind: "arithmeticFor"; clauses: readonly [Word, Word, Word]; body: Command; line: number }
  | { kind: "case"; subject: Word; items: readonly CaseItem[]; line: number }
  | { kind: "function"; name: string; body: Command; span: Span }
  | { kind: "arithmetic"; expression: Word; line: number }
  | { kind: "conditional"; condition: Condition; line: number };

export type CommandOf<Kind> = Extract<Command, { kind: Kind }>;

export interface SimpleCommand {
  kind: "simple";
  assignments: readonly Assignment[];
  words: readonly Word[];
  redirections: readonly Redirection[];
  span: Span;
  line: number;
  depth: number;
}

export interface Pipeline {
  kind: "pipeline";
  members: readonly { command: Command; span: Span }[];
  span: Span;
}

export interface CaseItem {
  patterns: readonly Word[];
  body: Command;
  terminator: ";;" | ";&" | ";;&";
}

/** What stands between `[[` and `]]`. */
export type Condition =
  | { kind: "all" | "any"; conditions: readonly Condition[] }
  | { kind: "group"; isNegated: boolean; condition: Condition; depth: number }
  | { kind: "unary"; operator: string; operand: Word }
  | { kind: "binary"; operator: string; left: Word; right: Word };

export const NAME = /^[A-Za-z_]\w*$/;

export function textPart(text: string, isQuoted: boolean): TextPart {
  return { kind: "text", text, isQuoted };
}

/** The text of a part that is written with no quotes and no expansion. */
export function plainText(part: Part | undefined): string | undefined {
  return part?.kind === "text" && !part.isQuoted ? part.text : undefined;
}

/** The text of a word that is written with no quotes and no expansion. */
export function plainWord(word: Word | undefined): string | undefined {
  return word?.length === 1 ? plainText(word[0]) : undefined;
}

/** The one item of a list that has just one, and otherwise `command` itself. */
export function soleCommand(command: Command): Command {
  return command.kind === "list" && command.items.length === 1 ? command.items[0]! : command;
}
