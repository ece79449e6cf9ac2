/* Options that pick one of several things. */
import type { GivenOption } from "./arguments.js";
import { UsageError } from "./errors.js";
import { quoteInProse } from "./quote.js";

/** The word that `text` is, or is the start of. If there is none, the command ends with `status`. */
export function choose<const Word extends string>(
  option: string,
  text: string,
  words: readonly Word[],
  status = 1,
): Word {
  const matches = words.includes(text as Word)
    ? [text as Word]
    : words.filter((word) => word.startsWith(text));
  if (matches.length === 1) return matches[0]!;
  const fault = matches.length === 0 ? "invalid" : "ambiguous";
  const list = words.map((word) => `\n  - ${quoteInProse(word)}`).join("");
  throw new UsageError(
    `${fault} argument ${quoteInProse(text)} for ${quoteInProse(option)}\nValid arguments are:${list}`,
    status,
  );
}

/** Of options that override each other, what the last one given means. `meanings` is by key. */
export function lastChoice<const Meaning>(
  given: readonly GivenOption[],
  meanings: Readonly<Record<string, Meaning>>,
): Meaning | undefined {
  return given.reduce<Meaning | undefined>((last, { key }) => meanings[key] ?? last, undefined);
}

/** Like `choose`, for words that are the keys of `meanings`. Returns what the word means. */
export function chooseMeaning<const Meaning>(
  option: string,
  text: string,
  meanings: Readonly<Record<string, Meaning>>,
): Meaning {
  return meanings[choose(option, text, Object.keys(meanings))]!;
}
