/*
 * The word that is being typed, for completion. The parser cannot tell: the line is unfinished,
 * and may stop inside quotes. This knows just enough of the grammar to guess well.
 */

const PIECE = /\\.?|'[^']*'?|"(?:\\.?|[^"\\])*"?|[<>]&|[^]/gsu;
const SEPARATORS = ";&|()`\n";
const ASSIGNMENT = /^\w+=/;
/** The words that a command's name comes after, besides assignments, options and numbers. */
const LEADERS = new Set(
  (
    "! { if then elif else while until do time command exec type which man help " +
    "sudo nice nohup env timeout strace xargs"
  ).split(" "),
);

export interface PartialWord {
  /** Without its quotes and backslashes, and without a `NAME=` or `--option=` before it. */
  readonly text: string;
  /** The same as it was typed. */
  readonly typed: string;
  /** The quote that is still open, if any. */
  readonly quote: "" | "'" | '"';
  /** "" after a redirection, and undefined if the word is itself a command's name. */
  readonly command: string | undefined;
}

export function partialWord(line: string): PartialWord {
  let words: string[] = [];
  let pieces: string[] = [];
  let isRedirected = false;
  for (const [piece] of line.matchAll(PIECE)) {
    if (!/^[ \t<>]/.test(piece) && !SEPARATORS.includes(piece)) {
      pieces.push(piece);
      continue;
    }
    if (pieces.length > 0 && !isRedirected) words.push(pieces.join(""));
    isRedirected = /^[<>]/.test(piece) || (isRedirected && pieces.length === 0);
    pieces = [];
    if (SEPARATORS.includes(piece)) [words, isRedirected] = [[], false];
  }
  const valueStart = /^[\w-]+=/.exec(pieces.join(""))?.[0].length ?? 0;
  const command = isRedirected || valueStart > 0 ? "" : commandIn(words);
  pieces = pieces.slice(valueStart);
  const text = pieces.map(unquote).join("");
  return { text, typed: pieces.join(""), quote: openQuote(pieces.at(-1) ?? ""), command };
}

function commandIn(words: readonly string[]): string | undefined {
  return words.find((word) => !LEADERS.has(word) && !ASSIGNMENT.test(word) && !/^[-\d]/.test(word));
}

function openQuote(piece: string): PartialWord["quote"] {
  if (/^'[^']*$/.test(piece)) return "'";
  return /^"(?:\\.?|[^"\\])*$/su.test(piece) && !/^"(?:\\.|[^"\\])*"$/su.test(piece) ? '"' : "";
}

function unquote(piece: string): string {
  if (piece[0] === "\\") return piece.slice(1);
  if (piece[0] !== "'" && piece[0] !== '"') return piece;
  const inner = piece.slice(1, openQuote(piece) ? undefined : -1);
  return piece[0] === "'" ? inner : inner.replace(/\\([$`"\\])/g, "$1");
}

/** `text` as it must be typed to go on with a word in which `quote` is open. */
export function requote(text: string, quote: PartialWord["quote"]): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === '"') return text.replace(/[$`"\\]/g, "\\$&");
  // A backslash before a newline would remove it.
  return text.replace(/[ \t!"#$&'()*;<>?[\\\]^`{|}~]/g, "\\$&").replace(/[\n\r]/g, "'$&'");
}
