/* Reads the bodies of here-documents, which follow the line that their operators are on. */
import type { Task } from "@pennos/kernel";
import { Parser, type ParserHost } from "./parser.js";
import { isContinued } from "./source.js";
import { textPart, type Redirection, type Word } from "./tree.js";
import { HERE_DOCUMENT, readParts } from "./words.js";

export interface HereDocument {
  readonly redirection: Redirection;
  /** As it was written, quotes and all. */
  readonly delimiter: string;
}

const REST_OF_LINE = /[^\n]*\n?/y;

export function* readHereDocuments(parser: Parser): Task {
  for (const { redirection, delimiter } of parser.hereDocuments.splice(0)) {
    const written = delimiter.replaceAll("\\\n", "").replace(/\r$/, "");
    const end = removeQuotes(written);
    const isQuoted = end !== written;
    const firstLine = parser.source.line + 1;
    const text = yield* readBody(parser, end, isQuoted, redirection.operator === "<<-");
    redirection.target =
      isQuoted || !/[$`\\]/.test(text)
        ? [textPart(text, true)]
        : yield* readParts(new Parser(parser.host, { text, firstLine }, parser), HERE_DOCUMENT);
  }
}

/** Parses text in which only expansions and backslashes are special, such as a prompt. */
export function* parseTemplate({ sys, aliases }: ParserHost, text: string): Task<Word> {
  const parser = new Parser({ sys, aliases }, { text });
  try {
    return yield* readParts(parser, HERE_DOCUMENT);
  } finally {
    parser.reset();
  }
}

/** The end of the file ends a body too. */
function* readBody(parser: Parser, end: string, isQuoted: boolean, trimsTabs: boolean) {
  for (let body = ""; ;) {
    let line = yield* readLine(parser);
    if (line === "") return body;
    if (trimsTabs) line = line.replace(/^\t+/, "");
    for (let last = line; !isQuoted && isContinued(last);) {
      last = yield* readLine(parser);
      line = line.slice(0, -2) + last;
    }
    if (line === `${end}\n` || line === end) return body;
    body += line;
  }
}

function* readLine(parser: Parser): Task<string> {
  yield* parser.fill();
  let line = "";
  while (!line.endsWith("\n") && parser.source.peekRaw()) line += parser.source.take(REST_OF_LINE);
  return line;
}

function removeQuotes(word: string): string {
  return word.replace(
    /\\(.)|\$?'([^']*)'|"((?:[^"\\]|\\.)*)"/gs,
    (_, escaped?: string, single?: string, double?: string) =>
      escaped ?? single ?? double!.replace(/\\([$`"\\])/g, "$1"),
  );
}
