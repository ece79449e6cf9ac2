/* `read` and `mapfile`. */
import { encodeText } from "@pennos/kernel";
import { CommandError } from "../command/errors.js";
import { flag, value } from "../command/options.js";
import { quote } from "../command/quote.js";
import { separators } from "../expansion/fields.js";
import { assignArray, assignPlace } from "../interpreter/assignment.js";
import { printError } from "../interpreter/report.js";
import { NEWLINE } from "../io/chunks.js";
import { ShellArray } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import { checkName, interrupted, parseCount, placeOf, usageError, withOptions } from "./builtin.js";
import type { Builtin } from "./builtin.js";
import { readRecord, type RecordOptions } from "./read-record.js";
import { splitRecord } from "./read-split.js";

/** As if SIGALRM had come. */
const TIMED_OUT = 142;

const sourceOptions = {
  delimiter: value("d", "CHARACTER", "read up to CHARACTER, or to a NUL if it is empty"),
  descriptor: value("u", "FD", "read from this descriptor"),
};

export const read = withOptions({
  name: "read",
  summary: "read a line, and split it among variables",
  operands: "[NAME]...",
  description:
    "The line is split at the characters of IFS, and the last NAME gets all that is left. With no " +
    "NAME the whole line goes in REPLY. It fails at the end of the input.",
  options: {
    raw: flag("r", "treat a backslash as an ordinary character"),
    prompt: value("p", "TEXT", "show TEXT first, if the input is a terminal"),
    array: value("a", "NAME", "put the fields in this array"),
    count: value("n", "COUNT", "stop after COUNT characters"),
    exactCount: value("N", "COUNT", "read COUNT characters, with no delimiter and no splitting"),
    timeout: value("t", "SECONDS", "give up after this long"),
    silent: flag("s", "do not show what is typed"),
    ...sourceOptions,
  },
  example: { script: 'echo "a b c" | { read first rest; echo "$rest"; }', output: "b c\n" },
  *run(shell, options, names) {
    const places = names.map(placeOf);
    const count = options.exactCount ?? options.count;
    const request: RecordOptions = {
      fd: options.descriptor === undefined ? 0 : parseCount(options.descriptor),
      delimiter: options.exactCount === undefined ? delimiterOf(options.delimiter) : undefined,
      isRaw: options.raw,
      count: count === undefined ? undefined : parseCount(count),
      timeout: options.timeout === undefined ? undefined : parseSeconds(options.timeout),
    };
    if (request.timeout === 0) return Number(!(yield* shell.sys.poll(request.fd, 0)));
    const isPlain = !options.silent && options.prompt === undefined && count === undefined;
    const { text, end } = yield* isPlain && request.delimiter === NEWLINE
      ? readRecord(shell, request)
      : readPrompted(shell, request, options);
    if (end === "signal") return interrupted(shell);

    const isWhole = options.exactCount !== undefined || (names.length === 0 && !options.array);
    const ifs = isWhole ? "" : separators(shell);
    const { array } = options;
    if (places.length === 0) places.push({ name: "REPLY" });
    const most = array === undefined ? places.length : Infinity;
    const fields = yield* splitRecord(shell, text, ifs, options.raw, most);
    if (array === undefined) {
      for (let i = 0; i < places.length; i++) assignPlace(shell, places[i]!, fields[i] ?? "");
    } else {
      const elements = fields.map((text) => ({ text }));
      yield* assignArray(shell, checkName(array), elements);
    }
    return end === "complete" ? 0 : end === "timeout" ? TIMED_OUT : 1;
  },
});

export const mapfile = withOptions({
  name: "mapfile",
  summary: "read lines into an array",
  operands: "[NAME]",
  description: "NAME is MAPFILE by default.",
  options: {
    trim: flag("t", "leave off each line's delimiter"),
    count: value("n", "COUNT", "read at most COUNT lines"),
    skip: value("s", "COUNT", "drop the first COUNT lines"),
    ...sourceOptions,
  },
  example: { script: 'mapfile -t lines < <(seq 3); echo "${lines[2]}"', output: "3\n" },
  *run(shell, options, [name = "MAPFILE", extra]) {
    if (extra !== undefined) throw usageError("too many arguments");
    const delimiter = delimiterOf(options.delimiter);
    const request = { fd: parseCount(options.descriptor ?? "0"), delimiter, isRaw: true };
    const count = parseCount(options.count ?? "0") || Infinity;
    const ending = options.trim || delimiter === 0 ? "" : String.fromCharCode(delimiter);
    shell.variables.setValue(checkName(name), new ShellArray());
    for (let index = 0 - parseCount(options.skip ?? "0"); index < count; index++) {
      const { text, end } = yield* readRecord(shell, request);
      if (end === "signal") return interrupted(shell);
      const line = end === "complete" ? text + ending : text || undefined;
      if (index >= 0 && line !== undefined) shell.variables.setElement(name, index, line);
      if (end !== "complete") break;
    }
    return 0;
  },
});

export const readarray: Builtin = { ...mapfile, name: "readarray" };

/** On a terminal, shows the prompt and changes the mode to suit. */
function* readPrompted(
  shell: Shell,
  request: RecordOptions,
  { prompt, silent }: { prompt: string | undefined; silent: boolean },
): ReturnType<typeof readRecord> {
  const { sys } = shell;
  const { fd, count, delimiter } = request;
  if (!(yield* sys.isatty(fd))) return yield* readRecord(shell, request);
  const mode = yield* sys.terminalMode(fd);
  const cooked = mode.cooked && count === undefined && delimiter === NEWLINE;
  yield* sys.setTerminalMode(fd, { cooked, echo: mode.echo && !silent });
  try {
    yield* printError(shell, prompt ?? "");
    return yield* readRecord(shell, request);
  } finally {
    yield* sys.setTerminalMode(fd, mode);
  }
}

function delimiterOf(text: string | undefined): number {
  return text === undefined ? NEWLINE : (encodeText(text)[0] ?? 0);
}

function parseSeconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text) * 1000;
  throw new CommandError(`${quote(text)} is not a valid time`);
}
