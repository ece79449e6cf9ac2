import { SystemError, type Sys, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError, isSystemError, unlessError, UsageError } from "../../command/errors.js";
import { flag, optionalValue, value } from "../../command/options.js";
import { quoteInProse } from "../../command/quote.js";
import { randomLetters } from "../../command/random-name.js";
import { joinPath } from "../../text/path.js";

const MOST_TRIES = 1000;

/** A name with `count` random letters in its middle. */
interface Template {
  readonly prefix: string;
  readonly count: number;
  readonly suffix: string;
}

export const mktemp = command({
  name: "mktemp",
  summary: "make a private file or directory with a new name",
  operands: "[TEMPLATE]",
  description:
    "The last run of X in TEMPLATE, at least three, becomes random letters, and the name is " +
    "printed. The default is tmp.XXXXXXXXXX in $TMPDIR, or else in /tmp.",
  options: {
    directory: flag("d", "make a directory"),
    dryRun: flag("u", "only print a name that is free"),
    quiet: flag("q", "do not explain a failure to make it"),
    suffix: value("", "SUFFIX", "add SUFFIX after the random letters"),
    parent: value("p", "DIRECTORY", "make it in DIRECTORY"),
    tmpdir: optionalValue("", "DIRECTORY", "like -p; by default in $TMPDIR or /tmp"),
    temporary: flag("t", "make it in $TMPDIR if that is set, else as --tmpdir does"),
  },
  example: {
    script: 'file=$(mktemp)\necho hello > "$file"\ncat "$file"\nrm "$file"',
    output: "hello\n",
  },
  *run(context, options, operands) {
    if (operands.length > 1) throw new UsageError("too many templates");
    const [text = "tmp.XXXXXXXXXX"] = operands;
    const template = parseTemplate(text, options.suffix);
    const named = options.parent ?? options.tmpdir;
    const usual = context.env.get("TMPDIR");
    const hasParent = named !== undefined || options.temporary || operands.length === 0;
    const invalid = `invalid template, ${quoteInProse(text)}`;
    if (options.temporary && text.includes("/")) {
      throw new CommandError(`${invalid}, contains directory separator`);
    }
    if (hasParent && text.startsWith("/")) {
      throw new CommandError(`${invalid}; with --tmpdir, it may not be absolute`);
    }
    const parent = (options.temporary && usual) || named || usual || "/tmp";
    const prefix = hasParent ? joinPath(parent, template.prefix) : template.prefix;

    const claim = options.dryRun ? requireFree : options.directory ? makeDirectory : makeFile;
    const making = claimName(context.sys, { ...template, prefix }, claim);
    const pattern = quoteInProse(prefix + "X".repeat(template.count) + template.suffix);
    const failure = `failed to create ${options.directory ? "directory" : "file"} via template ${pattern}`;
    const path = yield* options.quiet ? unlessError(making) : context.attempt(failure, making);
    if (path === undefined) return 1;
    yield* context.stdout.write(`${path}\n`);
  },
});

function parseTemplate(text: string, givenSuffix: string | undefined): Template {
  const end = text.lastIndexOf("X") + 1;
  if (givenSuffix !== undefined && end < text.length) {
    throw new CommandError(`with --suffix, template ${quoteInProse(text)} must end in X`);
  }
  let start = end;
  while (text[start - 1] === "X") start--;
  if (end - start < 3) throw new CommandError(`too few X's in template ${quoteInProse(text)}`);
  const suffix = givenSuffix ?? text.slice(end);
  if (suffix.includes("/")) {
    throw new CommandError(`invalid suffix ${quoteInProse(suffix)}, contains directory separator`);
  }
  return { prefix: text.slice(0, start), count: end - start, suffix };
}

function* claimName(
  sys: Sys,
  { prefix, count, suffix }: Template,
  claim: (sys: Sys, path: string) => Task,
): Task<string> {
  for (let tries = 1; ; tries++) {
    const path = prefix + (yield* randomLetters(sys, count)) + suffix;
    try {
      yield* claim(sys, path);
      return path;
    } catch (error) {
      if (!isSystemError(error, "EEXIST") || tries === MOST_TRIES) throw error;
    }
  }
}

function* makeFile(sys: Sys, path: string): Task {
  yield* sys.close(
    yield* sys.open(path, { write: true, create: true, exclusive: true, mode: 0o600 }),
  );
}

function makeDirectory(sys: Sys, path: string): Task {
  return sys.mkdir(path, 0o700);
}

function* requireFree(sys: Sys, path: string): Task {
  if (yield* unlessError(sys.lstat(path), "ENOENT")) throw new SystemError("EEXIST");
}
