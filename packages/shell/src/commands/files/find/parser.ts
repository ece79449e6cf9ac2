/* Reads find's expression. From loosest to tightest: `,`, `-o`, `-a` or nothing, `!`, brackets. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { actions } from "./actions.js";
import { attributeTests } from "./attribute-tests.js";
import type { Expression } from "./expression.js";
import { nameTests } from "./name-tests.js";
import { cite, type Primaries } from "./primary.js";
import type { Search } from "./search.js";
import { settings } from "./settings.js";
import { timeTests } from "./time-tests.js";

/** Each pair of brackets takes several frames of the host's stack. */
const DEEPEST = 256;

const OPERATORS = [",", "-o", "-or", "-a", "-and"];
const TABLES: readonly Primaries[] = [nameTests, attributeTests, timeTests, actions, settings];

export class Parser {
  #index = 0;
  #depth = 0;

  constructor(
    readonly search: Search,
    readonly words: readonly string[],
  ) {}

  *parse(): Task<Expression> {
    if (this.words.length === 0) return { kind: "and", operands: [] };
    const expression = yield* this.#list();
    if (this.#index < this.words.length) throw new CommandError("you have too many ')'");
    return expression;
  }

  #list(): Task<Expression> {
    return this.#series(
      "list",
      () => this.#or(),
      () => this.#accept(","),
    );
  }

  #or(): Task<Expression> {
    return this.#series(
      "or",
      () => this.#and(),
      () => this.#accept("-o", "-or"),
    );
  }

  #and(): Task<Expression> {
    const continues = () =>
      this.#accept("-a", "-and") ||
      ![undefined, ")", ...OPERATORS].includes(this.words[this.#index]);
    return this.#series("and", () => this.#negation(), continues);
  }

  *#series(
    kind: "and" | "or" | "list",
    operand: () => Task<Expression>,
    continues: () => boolean,
  ): Task<Expression> {
    const operands = [yield* operand()];
    while (continues()) operands.push(yield* operand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  *#negation(): Task<Expression> {
    let isNegated = false;
    while (this.#accept("!", "-not")) isNegated = !isNegated;
    const operand = yield* this.#accept("(") ? this.#bracketed() : this.#primary();
    return isNegated ? { kind: "not", operand } : operand;
  }

  *#bracketed(): Task<Expression> {
    if (++this.#depth > DEEPEST) {
      throw new CommandError(`brackets may be nested at most ${DEEPEST} deep`);
    }
    if (this.#accept(")")) {
      throw new CommandError("invalid expression; empty parentheses are not allowed.");
    }
    const expression = yield* this.#list();
    if (!this.#accept(")")) {
      throw new CommandError(
        "invalid expression; I was expecting to find a ')' somewhere but did not see one.",
      );
    }
    this.#depth--;
    return expression;
  }

  *#primary(): Task<Expression> {
    const { search, words } = this;
    yield* search.context.sys.checkpoint();
    const name = words[this.#index++];
    if (name === undefined || name === ")") {
      throw new CommandError(`expected an expression after '${words[this.#index - 2]}'`);
    }
    const primary = name[0] === "-" && TABLES.find((table) => table[name])?.[name];
    if (!primary) throw new CommandError(describeStray(name));
    const next = () => {
      if (this.#index === words.length) throw new CommandError(`missing argument to ${cite(name)}`);
      return words[this.#index++]!;
    };
    const made = primary({ search, name, next });
    return { kind: "test", test: typeof made === "function" ? made : yield* made };
  }

  #accept(...choices: string[]): boolean {
    const isThere = choices.includes(this.words[this.#index] ?? "");
    if (isThere) this.#index++;
    return isThere;
  }
}

function describeStray(word: string): string {
  if (OPERATORS.includes(word)) {
    return `invalid expression; you have used a binary operator '${word}' with nothing before it.`;
  }
  return word[0] === "-"
    ? `unknown predicate ${cite(word)}`
    : `paths must precede expression: ${cite(word)}`;
}
