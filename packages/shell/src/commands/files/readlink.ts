import { lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import { unlessError } from "../../command/errors.js";
import { alsoNamed, flag } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { canonicalPath } from "./parts/canonical.js";

export const readlink = command({
  name: "readlink",
  summary: "print where symbolic links point",
  operands: "FILE...",
  options: {
    canonicalize: flag(
      "f",
      "follow every link and print an absolute path; its last name may be missing",
    ),
    canonicalizeExisting: flag("e", "like -f, but every name must exist"),
    canonicalizeMissing: flag("m", "like -f, but no name need exist"),
    noNewline: flag("n", "print no newline after a single FILE"),
    quiet: alsoNamed("silent", flag("qs", "do not explain failures (the default)")),
    verbose: flag("v", "explain failures"),
    zero: flag("z", "end each path with NUL, not a newline"),
  },
  arity: [1, Infinity],
  example: { script: "ln -s /etc/passwd users\nreadlink users", output: "/etc/passwd\n" },
  *run(context, { noNewline, zero }, paths, given) {
    const { sys, stdout } = context;
    const mayLack = lastChoice(given, {
      canonicalize: "last",
      canonicalizeExisting: "none",
      canonicalizeMissing: "any",
    });
    const explains = lastChoice(given, { verbose: true, quiet: false });
    if (noNewline && paths.length > 1) {
      yield* context.warn("ignoring --no-newline with multiple arguments");
    }
    const end = noNewline && paths.length === 1 ? "" : zero ? "\0" : "\n";
    for (const path of paths) {
      const reading = mayLack ? canonicalPath(sys, path, { mayLack }) : sys.readlink(path);
      const result = yield* explains
        ? context.attempt(quoteIfNeeded(path), reading)
        : unlessError(reading);
      if (result === undefined) context.hasFailed = true;
      else yield* stdout.write(result + end);
    }
  },
});
