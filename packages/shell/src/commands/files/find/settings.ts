/* The primaries that are always true, and are there to change the search. */
import { CommandError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { DAY } from "../../../text/calendar.js";
import { timeAtLocal, timeZoneOf } from "../../../text/time-zone.js";
import type { Primaries, Primary, Reading } from "./primary.js";
import type { Search } from "./search.js";

const REGEX_SYNTAXES: Readonly<Record<Search["regexSyntax"], readonly string[]>> = {
  emacs: ["emacs", "findutils-default"],
  basic: ["posix-basic", "ed", "sed", "grep"],
  extended: ["posix-extended", "posix-egrep", "egrep", "posix-awk", "awk", "gnu-awk"],
};

export const settings: Primaries = {
  "-maxdepth": setting((reading) => (reading.search.maxDepth = readDepth(reading))),
  "-mindepth": setting((reading) => (reading.search.minDepth = readDepth(reading))),
  "-depth": setting(({ search }) => (search.isDepthFirst = true)),
  "-d": setting(({ search }) => (search.isDepthFirst = true)),
  // This find neither counts links to save work nor warns, so these ask for what it does anyway.
  "-noleaf": setting(() => {}),
  "-nowarn": setting(() => {}),
  "-xdev": setting(({ search }) => (search.staysOnMount = true)),
  "-mount": setting(({ search }) => (search.staysOnMount = true)),
  "-follow": setting(({ search }) => (search.follow = "always")),
  "-regextype": setting(({ search, next }) => (search.regexSyntax = regexSyntaxNamed(next()))),
  "-daystart": setting(({ search }) => (search.now = endOfDay(search))),
};

function setting(apply: (reading: Reading) => unknown): Primary {
  return (reading) => {
    apply(reading);
    return () => true;
  };
}

function readDepth({ name, next }: Reading): number {
  const word = next();
  if (/^\d+$/.test(word)) return Number(word);
  throw new CommandError(
    `Expected a positive decimal integer argument to ${name}, but got ${quoteInProse(word)}`,
  );
}

function regexSyntaxNamed(word: string): Search["regexSyntax"] {
  const syntax = (["emacs", "basic", "extended"] as const).find((key) =>
    REGEX_SYNTAXES[key].includes(word),
  );
  if (syntax) return syntax;
  const valid = Object.values(REGEX_SYNTAXES).flat().map(quoteInProse).join(", ");
  throw new CommandError(
    `Unknown regular expression type ${quoteInProse(word)}; valid types are ${valid}.`,
  );
}

function endOfDay({ context, now }: Search): number {
  const zone = timeZoneOf(context.env);
  return timeAtLocal((Math.floor((now + zone(now).offset) / DAY) + 1) * DAY, zone);
}
