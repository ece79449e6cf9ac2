/* The grammar above single commands: lists, `&&` and `||`, and pipelines. */
import type { Task } from "@pennos/kernel";
import { parseCommand } from "./compound.js";
import type { Parser } from "./parser.js";
import { textPart, type Command, type Pipeline, type Redirection } from "./tree.js";

const LIST_ENDS: ReadonlySet<string> = new Set(
  ") } ;; ;& ;;& do done elif else esac fi then".split(" "),
);

/** The commands up to the end of a line. "blank" if there are none, and null at the end. */
export function* parseLine(parser: Parser): Task<Command | "blank" | null> {
  try {
    yield* parser.advance("command");
    if (parser.token.kind === "end") return null;
    const items: Command[] = [];
    while (!isAtLineEnd(parser)) {
      items.push(yield* parseItem(parser));
      if (isAtSeparator(parser)) yield* parser.advance("command");
      else if (!isAtLineEnd(parser)) throw parser.unexpected("';' or a newline");
    }
    return items.length > 1 ? { kind: "list", items, depth: 0 } : (items[0] ?? "blank");
  } finally {
    parser.reset();
  }
}

/** The body of a compound command: from after the token that opens it, to the one that ends it. */
export function parseList(parser: Parser, mayBeEmpty = false): Task<Command> {
  return parser.nested(parseItems(parser, mayBeEmpty));
}

function* parseItems(parser: Parser, mayBeEmpty: boolean): Task<Command> {
  const items: Command[] = [];
  do {
    yield* parser.advancePastNewlines("command");
    if (parser.token.kind === "end" || LIST_ENDS.has(parser.token.text)) break;
    items.push(yield* parseItem(parser));
  } while (isAtSeparator(parser) || parser.isAt("\n"));
  if (items.length === 0 && !mayBeEmpty) throw parser.unexpected("a command");
  return { kind: "list", items, depth: parser.depth };
}

function isAtSeparator(parser: Parser): boolean {
  return parser.isAt(";") || parser.isAt("&");
}

function isAtLineEnd(parser: Parser): boolean {
  return parser.token.kind === "end" || parser.isAt("\n");
}

/** Pipelines joined by `&&` and `||`. If a `&` follows, they are for the background. */
function* parseItem(parser: Parser): Task<Command> {
  const { start } = parser.token;
  const first = yield* parsePipeline(parser);
  const rest = [];
  while (parser.isAt("&&") || parser.isAt("||")) {
    const isAnd = parser.isAt("&&");
    yield* parser.advancePastNewlines("command");
    rest.push({ isAnd, command: yield* parsePipeline(parser) });
  }
  const body: Command = rest.length > 0 ? { kind: "andOr", first, rest } : first;
  return parser.isAt("&") ? { kind: "background", body, span: parser.spanFrom(start) } : body;
}

function* parsePipeline(parser: Parser): Task<Command> {
  if (isAtPrefix(parser)) return yield* parsePrefixed(parser);
  const members: Pipeline["members"][number][] = [];
  for (;;) {
    const { start } = parser.token;
    const command = yield* parseCommand(parser);
    const isPiped = parser.isAt("|") || parser.isAt("|&");
    if (!isPiped && members.length === 0) return command;
    const span = parser.spanFrom(start);
    members.push({ command: parser.isAt("|&") ? withErrorsPiped(command, parser) : command, span });
    if (!isPiped) break;
    yield* parser.advancePastNewlines("command");
  }
  return { kind: "pipeline", members, span: parser.spanFrom(members[0]!.span.start) };
}

function isAtPrefix(parser: Parser): boolean {
  return parser.isAt("!") || parser.isAt("time");
}

/** A pipeline with `!` or `time` before it. */
function* parsePrefixed(parser: Parser): Task<Command> {
  let isNegated = false;
  let timing: { isPortable: boolean } | undefined;
  while (isAtPrefix(parser)) {
    const isTime = parser.isAt("time");
    yield* parser.advance("command");
    if (isTime) timing = { isPortable: parser.isAt("-p") };
    else isNegated = !isNegated;
    if (isTime && parser.isAt("-p")) yield* parser.advance("command");
  }
  const isBare = timing && (isAtLineEnd(parser) || parser.isAt(";"));
  let body: Command = isBare ? { kind: "list", items: [], depth: 0 } : yield* parsePipeline(parser);
  if (isNegated) body = { kind: "not", body };
  return timing ? { kind: "timed", body, ...timing } : body;
}

/** `a |& b` is `a 2>&1 | b`. */
function withErrorsPiped(command: Command, parser: Parser): Command {
  const merge: Redirection = { operator: ">&", fd: 2, target: [textPart("1", false)] };
  return command.kind === "simple" || command.kind === "redirected"
    ? { ...command, redirections: [...command.redirections, merge] }
    : { kind: "redirected", body: command, redirections: [merge], line: parser.source.line };
}
