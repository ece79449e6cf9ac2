/* Scripts as editors save them: with a byte-order mark, with CRLF line ends, or in UTF-16. */
import { decodeText, readAll, type Sys, type Task } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { quoteIfNeeded } from "../command/quote.js";
import { joinChunks, NEWLINE } from "../io/chunks.js";
import type { LineReader } from "./source.js";

const CANNOT_RUN = 126;

/** The clean text of a whole script. Its first line decides whether CRLF is its line end. */
export function decodeScript(bytes: Uint8Array, name: string): string {
  const encoding = utf16Encoding(bytes);
  const text = withoutMark(encoding ? new TextDecoder(encoding).decode(bytes) : decodeText(bytes));
  const firstLine = text.slice(0, text.indexOf("\n") + 1 || text.length);
  if (firstLine.includes("\0")) {
    throw new CommandError(`${quoteIfNeeded(name)}: cannot run a binary file`, CANNOT_RUN);
  }
  if (hasBareReturns(text)) {
    const message = "its lines end in CR alone; save it with LF or CRLF";
    throw new CommandError(`${quoteIfNeeded(name)}: ${message}`, CANNOT_RUN);
  }
  return cleanLines(text, firstLine.endsWith("\r\n"));
}

/** Reads a script from `fd` a line at a time, so that its commands can read what follows them. */
export function lineReader(sys: Sys, fd: number): LineReader {
  let isCrlf: boolean | undefined;
  return function* () {
    const line = yield* readLine(sys, fd);
    if (line.length === 0) return null;
    if (isCrlf !== undefined) return cleanLines(decodeText(line), isCrlf) || "\n";
    isCrlf = line.at(-2) === 0x0d;
    const bytes = utf16Encoding(line) ? joinChunks([line, yield* readAll(sys, fd)]) : line;
    return decodeScript(bytes, "stdin");
  };
}

export function withoutMark(text: string): string {
  return text.replace(/^\ufeff/, "");
}

/** Such a script would be one line, and after `#!` all of it a comment that succeeds. */
function hasBareReturns(text: string): boolean {
  const isWholeFile = text.startsWith("#") || text.endsWith("\r");
  return isWholeFile && !text.includes("\n") && text.slice(0, -1).includes("\r");
}

function cleanLines(text: string, isCrlf: boolean): string {
  return (isCrlf ? text.replaceAll("\r\n", "\n") : text).replaceAll("\0", "");
}

/** Known by its byte-order mark, or by the zero bytes of two ASCII characters. */
function utf16Encoding([a, b, c, d]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

function* readLine(sys: Sys, fd: number): Task<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let reserved = 0;
  try {
    for (let chunk; (chunk = yield* sys.read(fd, undefined, NEWLINE));) {
      chunks.push(chunk);
      if (chunk.at(-1) === NEWLINE) break;
      sys.reserve(chunk.length);
      reserved += chunk.length;
    }
    return joinChunks(chunks);
  } finally {
    sys.reserve(-reserved);
  }
}
