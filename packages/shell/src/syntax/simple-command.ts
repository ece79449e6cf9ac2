/* Parses simple commands: assignments, words and redirections. */
import type { Task } from "@pennos/kernel";
import { splitAssignment } from "./assignment.js";
import { parseFunctionBody } from "./compound.js";
import type { Parser } from "./parser.js";
import { sourceText } from "./source.js";
import type { Token } from "./tokens.js";
import { plainWord, type Assignment, type Command, type Redirection } from "./tree.js";
import type { RedirectionOperator, Word } from "./tree.js";

const DECLARATIONS: ReadonlySet<string> = new Set(
  "declare export local readonly typeset".split(" "),
);

/** Also parses `name() body`, which starts the same way. */
export function* parseSimpleCommand(parser: Parser): Task<Command> {
  const { start } = parser.token;
  const assignments: Assignment[] = [];
  const words: Word[] = [];
  const redirections: Redirection[] = [];
  for (;;) {
    const { token } = parser;
    if (isRedirection(token)) {
      redirections.push(yield* parseRedirection(parser));
    } else if (token.kind === "word") {
      const assignment = words.length === 0 ? splitAssignment(token.word) : undefined;
      if (assignment) assignments.push(assignment);
      else if (token.word.at(-1)?.kind !== "array" || isDeclaration(words)) words.push(token.word);
      else throw parser.unexpected("a word, not an array");
    } else {
      break;
    }
    yield* parser.advance(words.length === 0 ? "name" : "argument");
  }

  const count = assignments.length + words.length + redirections.length;
  if (count === 0) throw parser.unexpected("a command");
  const name = count === 1 && parser.isAt("(") ? plainWord(words[0]) : undefined;
  if (name !== undefined && !/[?*+@]$/.test(name)) return yield* parseFunctionBody(parser, name);
  const span = parser.spanFrom(start);
  const { line } = start.chunk;
  return { kind: "simple", assignments, words, redirections, span, line, depth: parser.depth };
}

/** Whether a command that starts with `words` takes assignments as its arguments. */
export function isDeclaration(words: readonly Word[]): boolean {
  const name = words.find((word) => plainWord(word) !== "command");
  return DECLARATIONS.has(plainWord(name) ?? "");
}

export function isRedirection({ kind, text }: Token): boolean {
  return kind === "number" || (kind === "operator" && /^&?[<>]/.test(text));
}

/** Stops at the redirection's last token, as only the caller knows what may come next. */
export function* parseRedirection(parser: Parser): Task<Redirection> {
  const fd = parser.token.kind === "number" ? Number(parser.token.text) : undefined;
  if (fd !== undefined) yield* parser.advance();
  const operator = parser.token.text as RedirectionOperator;
  yield* parser.advance();

  const target = parser.token;
  // In `2>&1>log`, the 1 belongs to the redirection before it.
  const isDescriptor = target.kind === "number" && operator.endsWith("&");
  if (target.kind !== "word" && !isDescriptor) {
    throw parser.unexpected(`a word after '${operator}'`);
  }
  if (operator !== "<<" && operator !== "<<-") return { operator, fd, target: target.word };
  const redirection = { operator, fd, target: [] };
  parser.hereDocuments.push({ redirection, delimiter: sourceText(target) });
  return redirection;
}
