import type { Stat, Sys, Task } from "@pennos/kernel";
import type { GivenOption } from "../../../command/arguments.js";
import { command } from "../../../command/command.js";
import type { CommandContext } from "../../../command/context.js";
import { CommandError, isSystemError, UsageError } from "../../../command/errors.js";
import {
  alsoNamed,
  flag,
  optionalValue,
  value,
  values,
  type OptionValues,
} from "../../../command/options.js";
import { localeOf } from "../../../text/locale.js";
import { readList } from "../list-file.js";
import type { ScriptPart } from "./cursor.js";
import { Editor, type Session } from "./editor.js";
import { editInPlace } from "./in-place.js";
import { Input } from "./input.js";
import { Output } from "./output.js";
import { Parser } from "./parser.js";
import type { Statement } from "./script.js";
import { SideFiles } from "./side-files.js";
import { BAD_INPUT, BAD_SCRIPT, FATAL } from "./status.js";

const options = {
  quiet: alsoNamed("silent", flag("n", "print only what the script asks for")),
  expression: values("e", "SCRIPT", "add SCRIPT to the commands"),
  file: values("f", "FILE", "add the contents of FILE to the commands"),
  regexpExtended: flag("Er", "use extended regular expressions"),
  inPlace: optionalValue("i", "SUFFIX", "replace each file; with SUFFIX, keep the old one too"),
  followSymlinks: flag("", "with -i, replace what a link points to instead of the link"),
  separate: flag("s", "treat each file as a stream of its own"),
  nullData: alsoNamed("zero-terminated", flag("z", "lines end with a null byte")),
  lineLength: value("l", "NUM", "fold the output of l at NUM columns, instead of 70"),
  unbuffered: flag("u", "read no further than the line being edited"),
  binary: flag("b", "keep carriage returns (always so)"),
  sandbox: flag("", "refuse the commands e, r and w"),
};

type Values = OptionValues<typeof options>;

export const sed = command({
  name: "sed",
  summary: "edit a stream of lines with a script",
  operands: "SCRIPT [FILE]...",
  description: `sed reads each line into the pattern space, runs the script, and prints the result. \
Commands are separated by ; or a newline, and grouped by { }. One or two addresses limit a command \
to some lines, and ! to the others: N, $, /REGEX/ (flags I and M), FIRST~STEP; after a comma also \
+N and ~N; and 0,/REGEX/.

s/REGEX/TEXT/ replaces a match; its flags are g, a number, p, I, M, e and w FILE. In TEXT, & is the \
match, \\1 a group, and \\U \\L \\E \\u \\l change case. y/abc/xyz/ maps characters.

p P l = F print the pattern space, its first line, its bytes, the line number and the file name. \
d D z delete it, delete its first line and empty it. n and N read and append the next line. \
h H copy and append to the hold space, g G from it, and x swaps the two. a i c TEXT append, insert \
and change lines. r R FILE read a file or its next line, w W FILE write, and e runs a command. \
b t T jump to a :LABEL always, after a replacement and after none. q Q quit with and without printing.`,
  options,
  example: {
    script: "echo 'Ada Lovelace' | sed -E 's/(.*) (.*)/\\U\\2\\E, \\1/'",
    output: "LOVELACE, Ada\n",
  },
  *run(context, values, operands, given) {
    try {
      const session = yield* prepare(context, values, yield* takeScript(context, given, operands));
      const status = yield* editAll(session, values, operands);
      yield* context.stdout.flush();
      return context.hasFailed ? BAD_INPUT : (status ?? 0);
    } catch (error) {
      const isFatal = error instanceof CommandError ? !error.status : isSystemError(error);
      throw isFatal ? new CommandError((error as Error).message, FATAL) : error;
    }
  },
});

function* prepare(context: CommandContext, values: Values, parts: ScriptPart[]): Task<Session> {
  const syntax = values.regexpExtended ? "extended" : "basic";
  const locale = localeOf(context.env);
  const script = yield* new Parser(context.sys, parts, syntax, locale).parse();
  if (values.sandbox && script.some(reachesOutside)) {
    throw new CommandError("e/r/w commands disabled in sandbox mode", BAD_SCRIPT);
  }
  const { lineLength = "70" } = values;
  if (!/^\d+$/.test(lineLength)) {
    throw new UsageError(`invalid line length: ${lineLength}`, BAD_SCRIPT);
  }
  const delimiter = values.nullData ? "\0" : "\n";
  const files = new SideFiles(context, { delimiter, locale, isUnbuffered: values.unbuffered });
  yield* files.create(script);
  const isQuiet = values.quiet || /^#n(\n|$)/.test(parts[0]!.text);
  return { context, script, files, isQuiet, lineLength: Number(lineLength) };
}

/** From -e and -f, or else from the first operand, which is removed. */
function* takeScript(
  context: CommandContext,
  given: readonly GivenOption[],
  operands: string[],
): Task<ScriptPart[]> {
  const parts: ScriptPart[] = [];
  for (const { key, value } of given) {
    if (key === "expression") parts.push({ text: value });
    if (key !== "file") continue;
    const lines = yield* readList(context, value);
    parts.push({ text: lines.join("\n"), path: value });
  }
  if (parts.length > 0) return parts;
  const text = operands.shift();
  if (text === undefined) throw new UsageError("missing script", BAD_SCRIPT);
  return [{ text }];
}

function reachesOutside({ action }: Statement): boolean {
  if (action.name === "s") return action.executes || action.path !== undefined;
  return action.name === "e" || "path" in action;
}

/** Like the functions below it, returns the exit status if the script quit. */
function editAll(session: Session, values: Values, paths: string[]): Task<number | undefined> {
  const { inPlace, followSymlinks, separate } = values;
  if (paths.length === 0) {
    if (inPlace !== undefined) throw new CommandError("no input files");
    return editStreams(session, [["-"]]);
  }
  if (inPlace !== undefined) return editFiles(session, paths, inPlace, followSymlinks);
  return editStreams(session, separate ? paths.map((path) => [path]) : [paths]);
}

function* editStreams(session: Session, streams: string[][]): Task<number | undefined> {
  const output = new Output(session.context.stdout, session.files.options.delimiter);
  for (const paths of streams) {
    const status = yield* edit(session, paths, output);
    if (status !== undefined) return status;
  }
}

function* editFiles(
  session: Session,
  paths: string[],
  suffix: string,
  followsLinks: boolean,
): Task<number | undefined> {
  const { context, files } = session;
  const { sys } = context;
  for (const operand of paths) {
    const file = yield* context.attempt(
      `can't read ${operand}`,
      examine(sys, operand, followsLinks),
    );
    if (!file) continue;
    const status = yield* editInPlace(sys, { ...file, suffix }, (writer) =>
      edit(session, [file.path], new Output(writer, files.options.delimiter)),
    );
    if (status !== undefined) return status;
  }
}

function* examine(
  sys: Sys,
  path: string,
  followsLinks: boolean,
): Task<{ path: string; stat: Stat }> {
  yield* sys.access(path, "read");
  // To an Input, a bare "-" would be standard input.
  const name = followsLinks ? yield* sys.realpath(path) : path === "-" ? "./-" : path;
  return { path: name, stat: yield* sys.stat(path) };
}

function* edit(session: Session, paths: string[], output: Output): Task<number | undefined> {
  const { context, files } = session;
  yield* files.rewind();
  return yield* new Editor(session, new Input(context, paths, files.options), output).run();
}
