import type { Sys, Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { Regex, RegexError, type RegexOptions } from "../../../regex/regex.js";
import { recode, type Locale } from "../../../text/locale.js";
import { Cursor, type ScriptPart } from "./cursor.js";
import { unescapeRegex, unescapeReplacement, unescapeText } from "./escapes.js";
import { Replacement } from "./replacement.js";
import type { Action, Address, Jump, RangeEnd, Selection, Statement } from "./script.js";
import type { Substitution } from "./script.js";
import { FATAL } from "./status.js";

/** What a statement costs in memory, with a regular expression or two. */
const STATEMENT_SIZE = 1024;

export class Parser {
  readonly #cursor: Cursor;
  readonly #statements: Statement[] = [];
  readonly #labels = new Map<string, number>();
  readonly #jumps = new Map<Jump, string>();
  readonly #openBlocks: Jump[] = [];

  constructor(
    readonly sys: Sys,
    parts: readonly ScriptPart[],
    readonly syntax: RegexOptions["syntax"],
    readonly locale: Locale,
  ) {
    this.#cursor = new Cursor(parts);
  }

  *parse(): Task<Statement[]> {
    const cursor = this.#cursor;
    for (cursor.read(/[\s;]*/y); cursor.peek() !== ""; cursor.read(/[\s;]*/y)) {
      this.#statement();
      this.sys.reserve(STATEMENT_SIZE);
      yield* this.sys.checkpoint(10);
    }
    if (this.#openBlocks.length > 0) throw cursor.error("unmatched `{'");
    for (const [jump, label] of this.#jumps) {
      const target = label ? this.#labels.get(label) : this.#statements.length;
      if (target === undefined) {
        throw new CommandError(`can't find label for jump to \`${label}'`, FATAL);
      }
      jump.target = target;
    }
    return this.#statements;
  }

  #statement(): void {
    const cursor = this.#cursor;
    const { from, to, isNegated } = this.#selection();
    const name = cursor.next();
    const isLineZero = from?.kind === "line" && from.number === 0;
    if (isLineZero && !to && name === "r") {
      const action = { name, path: this.#path(), isBefore: true } as const;
      this.#statements.push({ from: { kind: "line", number: 1 }, to, isNegated, action });
      return;
    }
    if (isLineZero && to?.kind !== "match") {
      throw cursor.error("invalid usage of line address 0");
    }
    if (from && /[#:}]/.test(name)) throw cursor.error(`${name} doesn't want any addresses`);
    if (to && /[qQ]/.test(name)) throw cursor.error("command only uses one address");
    if (name === "#") {
      cursor.restOfLine();
    } else if (name === "v") {
      this.#label();
    } else if (name === ":") {
      const label = this.#label();
      if (!label) throw cursor.error('":" lacks a label');
      this.#labels.set(label, this.#statements.length);
    } else if (name === "{") {
      const action: Jump = { name: "b", target: 0 };
      this.#openBlocks.push(action);
      this.#statements.push({ from, to, isNegated: !isNegated, action });
    } else if (name === "}") {
      const block = this.#openBlocks.pop();
      if (!block) throw cursor.error("unexpected `}'");
      block.target = this.#statements.length;
      this.#end();
    } else {
      this.#statements.push({ from, to, isNegated, action: this.#action(name) });
    }
  }

  #selection(): Selection {
    const cursor = this.#cursor;
    const from = this.#address();
    let to: RangeEnd | undefined;
    cursor.skipBlanks();
    if (from && cursor.take(",")) {
      cursor.skipBlanks();
      const kind = cursor.take("+") ? "more" : cursor.take("~") ? "multiple" : undefined;
      to = kind ? { kind, number: cursor.number() ?? 0 } : this.#address();
      if (!to) throw cursor.error("unexpected `,'");
      cursor.skipBlanks();
    }
    const isNegated = cursor.take("!");
    cursor.skipBlanks();
    return { from, to, isNegated };
  }

  #address(): Address | undefined {
    const cursor = this.#cursor;
    if (cursor.take("$")) return { kind: "last" };
    const number = cursor.number();
    if (number !== undefined) {
      const step = cursor.read(/[ \t]*~[ \t]*/y) ? cursor.number() : undefined;
      return step ? { kind: "step", first: number, step } : { kind: "line", number };
    }
    if (cursor.peek() !== "/" && !cursor.take("\\")) return undefined;
    const source = cursor.delimited(cursor.next(), true);
    if (source === undefined) throw cursor.error("unterminated address regex");
    return { kind: "match", regex: this.#regex(source, cursor.read(/[IM \t]*/y)) };
  }

  #action(name: string): Action {
    const cursor = this.#cursor;
    if (isOneOf(name, "=", "d", "D", "F", "g", "G", "h", "H", "n", "N", "p", "P", "x", "z")) {
      this.#end();
      return { name };
    }
    if (isOneOf(name, "l", "q", "Q")) {
      cursor.skipBlanks();
      const number = cursor.number();
      this.#end();
      return { name, number };
    }
    if (isOneOf(name, "b", "t", "T")) {
      const jump = { name, target: 0 };
      this.#jumps.set(jump, this.#label());
      return jump;
    }
    if (isOneOf(name, "a", "c", "i")) return { name, text: this.#text() };
    if (isOneOf(name, "R", "w", "W")) return { name, path: this.#path() };
    if (name === "r") return { name, path: this.#path(), isBefore: false };
    if (name === "e") return { name, text: cursor.restOfLine() };
    if (name === "s") return this.#substitution();
    if (name === "y") return { name, mapping: this.#mapping() };
    if (name === "!") throw cursor.error("multiple `!'s");
    throw cursor.error(/[^\n]/.test(name) ? `unknown command: \`${name}'` : "missing command");
  }

  #substitution(): Substitution {
    const cursor = this.#cursor;
    const [source, replacementText] = this.#pair("s");
    const flags = cursor.read(/[gpiImMe\d \t]*/y);
    const numbers = flags.match(/\d+/g) ?? ["1"];
    const occurrence = Number(numbers[0]);
    if (numbers.length > 1) throw cursor.error("multiple number options to `s' command");
    if (occurrence === 0) throw cursor.error("number option to `s' command may not be zero");
    const [isGlobal, prints] = ["g", "p"].map((flag) => {
      if (flags.indexOf(flag) === flags.lastIndexOf(flag)) return flags.includes(flag);
      throw cursor.error(`multiple \`${flag}' options to \`s' command`);
    }) as [boolean, boolean];
    const path = cursor.take("w") ? this.#path() : undefined;
    this.#end("unknown option to `s'");
    const regex = this.#regex(source, flags.toUpperCase());
    const replacement = new Replacement(recode(this.locale, unescapeReplacement(replacementText)));
    if (regex && replacement.highestGroup > regex.groupCount) {
      throw cursor.error(`invalid reference \\${replacement.highestGroup} on \`s' command's RHS`);
    }
    const executes = flags.includes("e");
    return { name: "s", regex, replacement, occurrence, isGlobal, prints, executes, path };
  }

  #mapping(): Map<number, number> {
    const [from, to] = this.#pair("y").map((text) =>
      Array.from(recode(this.locale, unescapeText(text)), (character) => character.codePointAt(0)!),
    );
    if (from!.length !== to!.length) {
      throw this.#cursor.error("strings for `y' command are different lengths");
    }
    this.#end();
    return new Map(from!.map((code, index) => [code, to![index]!] as const).reverse());
  }

  /** The two delimited strings of `s` or `y`. */
  #pair(name: "s" | "y"): [string, string] {
    const cursor = this.#cursor;
    const delimiter = cursor.next();
    const first = cursor.delimited(delimiter, name === "s");
    const second = first === undefined ? undefined : cursor.delimited(delimiter, false);
    if (second === undefined) throw cursor.error(`unterminated \`${name}' command`);
    return [first!, second];
  }

  #regex(source: string, flags: string): Regex | undefined {
    const [ignoreCase, multiline] = [flags.includes("I"), flags.includes("M")];
    if (source === "") {
      if (!ignoreCase && !multiline) return undefined;
      throw this.#cursor.error("cannot specify modifiers on empty regexp");
    }
    try {
      const { sys, syntax, locale } = this;
      const pattern = recode(locale, unescapeRegex(source));
      return new Regex(sys, pattern, { syntax, ignoreCase, multiline, locale });
    } catch (error) {
      throw error instanceof RegexError ? this.#cursor.error(error.message) : error;
    }
  }

  /** The lines of `a`, `c` or `i`, with their last newline. They may start on the same line. */
  #text(): string {
    const cursor = this.#cursor;
    cursor.skipBlanks();
    if (cursor.peek() === "") throw cursor.error("expected \\ after `a', `c' or `i'");
    if (cursor.take("\\") && cursor.peek() === "") return "";
    cursor.take("\n");
    let text = "";
    for (let part; (part = cursor.read(/[^\\\n]+|\\[^]?/uy));) text += part === "\\" ? "" : part;
    return `${unescapeText(text)}\n`;
  }

  #label(): string {
    this.#cursor.skipBlanks();
    return this.#cursor.read(/[^\s;}]*/y);
  }

  #path(): string {
    const path = this.#cursor.restOfLine();
    if (!path) throw this.#cursor.error("missing filename in r/R/w/W commands");
    return path;
  }

  #end(complaint = "extra characters after command"): void {
    const cursor = this.#cursor;
    cursor.skipBlanks();
    if (!/[^\n;}#]/.test(cursor.peek())) return;
    cursor.next();
    throw cursor.error(complaint);
  }
}

function isOneOf<const Name extends string>(name: string, ...names: Name[]): name is Name {
  return names.includes(name as Name);
}
