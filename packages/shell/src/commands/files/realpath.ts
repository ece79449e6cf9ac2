import type { Sys, Task } from "@pennos/kernel";
import { lastChoice } from "../../command/choice.js";
import { command } from "../../command/command.js";
import { orQuit, unlessError } from "../../command/errors.js";
import { alsoNamed, flag, value } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { isWithin, relativePath } from "../../text/path.js";
import { canonicalPath, type CanonicalOptions } from "./parts/canonical.js";

export const realpath = command({
  name: "realpath",
  summary: "print absolute paths, with no links or dots in them",
  operands: "FILE...",
  description: "Every name but the last must exist.",
  options: {
    canonicalizeExisting: flag("e", "the last name must exist too"),
    canonicalizeMissing: flag("m", "no name need exist"),
    logical: flag("L", "work out each .. before following links"),
    physical: flag("P", "follow links as they come (the default)"),
    noSymlinks: alsoNamed("strip", flag("s", "do not follow links")),
    relativeTo: value("", "DIRECTORY", "print the way there from DIRECTORY"),
    relativeBase: value("", "DIRECTORY", "print relative paths only for files under DIRECTORY"),
    quiet: flag("q", "do not explain failures"),
    zero: flag("z", "end each path with NUL, not a newline"),
  },
  arity: [1, Infinity],
  example: { script: "ln -s /etc config\nrealpath config/../etc/passwd", output: "/etc/passwd\n" },
  *run(context, { relativeTo, relativeBase, quiet, zero }, paths, given) {
    const { sys, stdout } = context;
    const mayLack =
      lastChoice(given, { canonicalizeExisting: "none", canonicalizeMissing: "any" }) ?? "last";
    const links = lastChoice(given, {
      logical: "late",
      physical: "early",
      noSymlinks: "kept",
    });
    const resolve = (path: string) => resolvePath(sys, path, mayLack, links);
    const resolveOption = (path: string) => orQuit(quoteIfNeeded(path), resolve(path));

    const start = relativeTo ?? relativeBase;
    const origin = start === undefined ? undefined : yield* resolveOption(start);
    const base = relativeBase === undefined ? "/" : yield* resolveOption(relativeBase);
    for (const path of paths) {
      const real = yield* quiet
        ? unlessError(resolve(path))
        : context.attempt(quoteIfNeeded(path), resolve(path));
      if (real === undefined) {
        context.hasFailed = true;
        continue;
      }
      const isRelative = origin !== undefined && isWithin(base, origin) && isWithin(base, real);
      yield* stdout.write((isRelative ? relativePath(origin, real) : real) + (zero ? "\0" : "\n"));
    }
  },
});

/** `links` says when links are followed: before each `..` is worked out, after them all, or never. */
function* resolvePath(
  sys: Sys,
  path: string,
  mayLack: CanonicalOptions["mayLack"],
  links: "early" | "late" | "kept" = "early",
): Task<string> {
  const start =
    links === "late" ? yield* canonicalPath(sys, path, { mayLack, keepsLinks: true }) : path;
  return yield* canonicalPath(sys, start, { mayLack, keepsLinks: links === "kept" });
}
