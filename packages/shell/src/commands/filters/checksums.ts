import type { Task } from "@pennos/kernel";
import type { GivenOption } from "../../command/arguments.js";
import { lastChoice } from "../../command/choice.js";
import { command, type Command } from "../../command/command.js";
import type { CommandContext } from "../../command/context.js";
import { isSystemError, UsageError } from "../../command/errors.js";
import { flag, longName, type OptionValues } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import type { Reader } from "../../io/reader.js";

const options = {
  binary: flag("b", "mark each name with *"),
  text: flag("t", "mark each name with a space, as it does by default"),
  tag: flag("", "print ALGORITHM (FILE) = SUM"),
  zero: flag("z", "end each line with NUL, and do not escape names"),
  check: flag("c", "read sums from the FILEs and check them"),
  ignoreMissing: flag("", "with -c, pass over files that do not exist"),
  quiet: flag("", "with -c, do not print OK"),
  status: flag("", "with -c, tell only by the status"),
  strict: flag("", "with -c, fail if a line is not a sum"),
  warn: flag("w", "with -c, report each line that is not a sum"),
};
interface Algorithm {
  /** As `--tag` writes it. */
  readonly label: string;
  readonly digits: number;
  load(): Promise<{ create(): { update(bytes: Uint8Array): unknown; digest(): Uint8Array } }>;
}

type Options = OptionValues<typeof options> & { readonly algorithm: Algorithm };
type Outcome = "matched" | "mismatched" | "unreadable" | "malformed" | "missing";

const PLAIN_LINE = /^[ \t]*(?<escaped>\\?)(?<sum>[\da-fA-F]+)[ \t][ *]?(?<name>.+)$/s;
const TAGGED_LINE =
  /^[ \t]*(?<escaped>\\?)(?<label>\w+) ?\((?<name>.+)\) ?= ?(?<sum>[\da-fA-F]+)$/s;

const WARNINGS = [
  ["malformed", "line is", "lines are", "improperly formatted"],
  ["unreadable", "listed file", "listed files", "could not be read"],
  ["mismatched", "computed checksum", "computed checksums", "did NOT match"],
] as const;

export const md5sum = checksum({
  label: "MD5",
  digits: 32,
  load: async () => (await import("@noble/hashes/legacy.js")).md5,
});

export const sha1sum = checksum({
  label: "SHA1",
  digits: 40,
  load: async () => (await import("@noble/hashes/legacy.js")).sha1,
});

export const sha256sum = checksum({
  label: "SHA256",
  digits: 64,
  load: async () => (await import("@noble/hashes/sha2.js")).sha256,
});

export const sha512sum = checksum({
  label: "SHA512",
  digits: 128,
  load: async () => (await import("@noble/hashes/sha2.js")).sha512,
});

function checksum(algorithm: Algorithm): Command {
  const name = `${algorithm.label.toLowerCase()}sum`;
  return command({
    name,
    summary: `compute or check ${algorithm.label} sums`,
    operands: "[FILE]...",
    options,
    example: { script: `echo hello > a\n${name} a > sums\n${name} -c sums`, output: "a: OK\n" },
    run: (context, values, paths, given) =>
      sumOrCheck(context, { ...values, algorithm }, paths, given),
  });
}

function* sumOrCheck(
  context: CommandContext,
  options: Options,
  paths: string[],
  given: readonly GivenOption[],
): Task {
  const forPrinting = ["binary", "text", "tag", "zero"];
  const misplaced = given.find(({ key }) => forPrinting.includes(key) === options.check);
  if (misplaced) {
    const when = options.check ? "meaningless" : "meaningful only";
    throw new UsageError(
      `the --${longName(misplaced.key)} option is ${when} when verifying checksums`,
    );
  }
  const isBinary = lastChoice(given, { binary: true, text: false });
  yield* context.eachInput(paths, function* (input, path) {
    if (options.check) return yield* checkList(context, input, path, options);
    const sum = yield* digest(input, options.algorithm);
    const name = options.zero ? path : escapeName(path);
    const line = options.tag
      ? `${options.algorithm.label} (${name}) = ${sum}`
      : `${sum} ${isBinary ? "*" : " "}${name}`;
    context.stdout.put(`${name === path ? "" : "\\"}${line}${options.zero ? "\0" : "\n"}`);
  });
}

function* digest(input: Reader, algorithm: Algorithm): Task<string> {
  const hash = (yield* input.sys.computeOnHost(algorithm.load())).create();
  for (let chunk; (chunk = yield* input.read());) hash.update(chunk);
  return Array.from(hash.digest(), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function* checkList(context: CommandContext, list: Reader, path: string, options: Options): Task {
  const listName = quoteIfNeeded(path === "-" ? "standard input" : path);
  const counts = { matched: 0, mismatched: 0, unreadable: 0, malformed: 0, missing: 0 };
  let number = 0;
  for (let lines; (lines = yield* list.readLines());) {
    for (const line of lines) {
      number++;
      if (/^(#|\r?$)/.test(line)) continue;
      const outcome = yield* checkLine(context, line.replace(/\r$/, ""), options);
      counts[outcome]++;
      if (outcome === "malformed" && options.warn) {
        yield* context.warn(
          `${listName}: ${number}: improperly formatted ${options.algorithm.label} checksum line`,
        );
      }
    }
  }
  const { matched, mismatched, unreadable, malformed, missing } = counts;
  if (matched + mismatched + unreadable + missing === 0) {
    return yield* context.fail(`${listName}: no properly formatted checksum lines found`);
  }
  if (matched === 0 || mismatched > 0 || (options.strict && malformed > 0)) {
    context.hasFailed = true;
  }
  if (options.status) return;
  for (const [outcome, one, many, problem] of WARNINGS) {
    const count = counts[outcome];
    if (count > 0) yield* context.warn(`WARNING: ${count} ${count === 1 ? one : many} ${problem}`);
  }
  if (options.ignoreMissing && matched === 0) {
    yield* context.warn(`${listName}: no file was verified`);
  }
}

function* checkLine(context: CommandContext, line: string, options: Options): Task<Outcome> {
  const { algorithm } = options;
  const {
    escaped,
    label = algorithm.label,
    sum,
    name,
  } = (PLAIN_LINE.exec(line) ?? TAGGED_LINE.exec(line))?.groups ?? {};
  if (!name || label !== algorithm.label || sum?.length !== algorithm.digits) return "malformed";
  const path = escaped ? unescapeName(name) : name;
  if (options.ignoreMissing && path !== "-" && (yield* isMissing(context, path))) return "missing";

  let actual: string | undefined;
  yield* context.eachInput([path], function* (input) {
    actual = yield* digest(input, algorithm);
  });
  const isMatch = actual === sum.toLowerCase();
  if (!options.status && !(isMatch && options.quiet)) {
    const verdict = isMatch ? "OK" : actual ? "FAILED" : "FAILED open or read";
    context.stdout.put(`${path.includes("\n") ? `\\${escapeName(path)}` : path}: ${verdict}\n`);
  }
  return isMatch ? "matched" : actual ? "mismatched" : "unreadable";
}

function* isMissing({ sys }: CommandContext, path: string): Task<boolean> {
  try {
    yield* sys.stat(path);
    return false;
  } catch (error) {
    return isSystemError(error, "ENOENT");
  }
}

function escapeName(name: string): string {
  return name.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
}

function unescapeName(name: string): string {
  return name.replace(
    /\\([\\nr])/g,
    (_escape, letter: string) => "\\\n\r"["\\nr".indexOf(letter)]!,
  );
}
