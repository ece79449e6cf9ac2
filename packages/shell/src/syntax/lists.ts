/* The grammar above single commands: lists, `&&` and `||`, and pipelines. */
import type { Task } from "@pennos/kernel";
import { parseCommand } from "./compound.js";
import type { Parser } from "./parser.js";
import type { Token } from "./tokens.js";
import { textPart, type Command, type Pipeline, type Redirection } from "./tree.js";

const LIST_ENDS: ReadonlySet<string> = new Set(
  ") } ;; ;& ;;& do done elif else esac fi then".split(" "),
);

/** The commands up to the end of a line. "blank" if there are none, and null at the end. */
export function* parseLine(parser: Parser): Task<Command | "blank" | null> {
  try {
    const items: Command[] = [];
    let token = yield* parser.peekCommand();
    if (token.kind === "end") return null;
    while (token.kind !== "end" && token.text !== "\n") {
      const isSeparated = yield* parseItem(parser, items);
      token = yield* parser.peekCommand();
      if (!isSeparated) break;
    }
    if (token.kind !== "end" && token.text !== "\n") throw parser.unexpected("';' or a newline");
    return items.length > 1 ? { kind: "list", items, depth: 0 } : (items[0] ?? "blank");
  } finally {
    parser.reset();
  }
}

/** The body of a compound command, up to the token that ends it. */
export function parseList(parser: Parser, mayBeEmpty = false): Task<Command> {
  return parser.nested(parseItems(parser, mayBeEmpty));
}

function* parseItems(parser: Parser, mayBeEmpty: boolean): Task<Command> {
  const items: Command[] = [];
  for (;;) {
    const token = yield* peekAfterNewlines(parser);
    if (token.kind === "end" || LIST_ENDS.has(token.text)) break;
    if (!(yield* parseItem(parser, items)) && (yield* parser.peek()).text !== "\n") break;
  }
  if (items.length === 0 && !mayBeEmpty) throw parser.unexpected("a command");
  return { kind: "list", items, depth: parser.depth };
}

/** Adds one command to `items`, and says whether `;` or `&` followed it. */
function* parseItem(parser: Parser, items: Command[]): Task<boolean> {
  const { start } = yield* parser.peek();
  const body = yield* parseAndOr(parser);
  const { text } = yield* parser.peek();
  items.push(text === "&" ? { kind: "background", body, span: parser.spanFrom(start) } : body);
  if (text !== "&" && text !== ";") return false;
  parser.advance();
  return true;
}

function* parseAndOr(parser: Parser): Task<Command> {
  const first = yield* parsePrefixed(parser);
  const rest = [];
  for (let text; (text = (yield* parser.peek()).text) === "&&" || text === "||";) {
    parser.advance();
    yield* peekAfterNewlines(parser);
    rest.push({ isAnd: text === "&&", command: yield* parsePrefixed(parser) });
  }
  return rest.length > 0 ? { kind: "andOr", first, rest } : first;
}

/** A pipeline, with any `!` and `time` before it. */
function* parsePrefixed(parser: Parser): Task<Command> {
  let isNegated = false;
  let timing: { isPortable: boolean } | undefined;
  let token;
  while ((token = yield* parser.peekCommand()).text === "!" || token.text === "time") {
    parser.advance();
    if (token.text === "!") isNegated = !isNegated;
    else timing = { isPortable: yield* parser.accept("-p") };
  }
  const isBare = timing && (token.kind === "end" || token.text === "\n" || token.text === ";");
  let body: Command = isBare ? { kind: "list", items: [], depth: 0 } : yield* parsePipeline(parser);
  if (isNegated) body = { kind: "not", body };
  return timing ? { kind: "timed", body, ...timing } : body;
}

function* parsePipeline(parser: Parser): Task<Command> {
  const members: Pipeline["members"][number][] = [];
  for (let { start } = yield* parser.peek(); ; { start } = yield* peekAfterNewlines(parser)) {
    const command = yield* parseCommand(parser);
    const { text } = yield* parser.peek();
    if (text !== "|" && text !== "|&" && members.length === 0) return command;
    const span = parser.spanFrom(start);
    members.push({ command: text === "|&" ? withErrorsPiped(command, parser) : command, span });
    if (text !== "|" && text !== "|&") break;
    parser.advance();
  }
  return { kind: "pipeline", members, span: parser.spanFrom(members[0]!.span.start) };
}

/** `a |& b` is `a 2>&1 | b`. */
function withErrorsPiped(command: Command, parser: Parser): Command {
  const merge: Redirection = { operator: ">&", fd: 2, target: [textPart("1", false)] };
  return command.kind === "simple" || command.kind === "redirected"
    ? { ...command, redirections: [...command.redirections, merge] }
    : { kind: "redirected", body: command, redirections: [merge], line: parser.source.line };
}

export function* peekAfterNewlines(parser: Parser): Task<Token> {
  for (; ; parser.advance()) {
    const token = yield* parser.peekCommand();
    if (token.text !== "\n") return token;
  }
}
