/* A parsed sed script: a flat list of commands, in which a block is a jump over its contents. */
import type { Regex } from "../../../regex/regex.js";
import type { Replacement } from "./replacement.js";

export type Address =
  | { readonly kind: "line"; readonly number: number }
  | { readonly kind: "last" }
  | { readonly kind: "step"; readonly first: number; readonly step: number }
  /** With no regex, the one that was used last. */
  | { readonly kind: "match"; readonly regex: Regex | undefined };

/** `+N` and `~N` count from where the range began. */
export type RangeEnd = Address | { readonly kind: "more" | "multiple"; readonly number: number };

export interface Substitution {
  readonly name: "s";
  readonly regex: Regex | undefined;
  readonly replacement: Replacement;
  /** The first match to replace, counted from 1. */
  readonly occurrence: number;
  readonly isGlobal: boolean;
  readonly prints: boolean;
  readonly executes: boolean;
  readonly path: string | undefined;
}

export type Action =
  | { readonly name: "=" | "d" | "D" | "F" | "g" | "G" | "h" | "H" | "n" | "N" }
  | { readonly name: "p" | "P" | "x" | "z" }
  | { readonly name: "a" | "c" | "i" | "e"; readonly text: string }
  | { readonly name: "R" | "w" | "W"; readonly path: string }
  /** `0r` reads its file before the first line, instead of after a line. */
  | { readonly name: "r"; readonly path: string; readonly isBefore: boolean }
  | { readonly name: "l" | "q" | "Q"; readonly number: number | undefined }
  /** From code point to code point. */
  | { readonly name: "y"; readonly mapping: ReadonlyMap<number, number> }
  | Jump
  | Substitution;

export interface Jump {
  readonly name: "b" | "t" | "T";
  /** An index into the script. */
  target: number;
}

export interface Selection {
  readonly from: Address | undefined;
  readonly to: RangeEnd | undefined;
  readonly isNegated: boolean;
}

export interface Statement extends Selection {
  readonly action: Action;
}
