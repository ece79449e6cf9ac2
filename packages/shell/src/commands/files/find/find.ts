import type { Task } from "@pennos/kernel";
import { command } from "../../../command/command.js";
import type { LinkPolicy } from "../../../command/walk.js";
import type { Expression } from "./expression.js";
import { Parser } from "./parser.js";
import { Search } from "./search.js";

const LINK_POLICIES: Readonly<Record<string, LinkPolicy>> = {
  "-P": "never",
  "-H": "root",
  "-L": "always",
};

const description = [
  "Walks each PATH, by default the current directory, and evaluates EXPRESSION for every file. " +
    "If it has no action, the files that it is true of are printed. Symbolic links are not " +
    "followed, unless -L (all) or -H (each PATH) comes first. For a number N, +N is more and -N less.",
  "Names: -name and -path take a shell pattern, -lname one for a link's text, and -regex a " +
    "regular expression for the whole path. -iname, -ipath, -ilname and -iregex ignore case.",
  "Attributes: -type f, d or l; -xtype for what a link points to; -size N with c, k, M or G; " +
    "-empty; -perm MODE, -MODE for all of its bits or /MODE for any; -readable, -writable, " +
    "-executable; -user, -group, -uid, -gid, -nouser, -nogroup; -inum, -links, -samefile; -true, -false.",
  "Times: -mtime N in days, -mmin N in minutes, -newer FILE, -newermt DATE. PennFAT keeps one " +
    "time for a file, so -atime, -ctime and their kin use the same.",
  "Actions: -print, -print0, -ls, -delete, and -printf FORMAT, where %p is the path, %f the name, " +
    "%h the directory, %P the path below PATH, %s the size, %m the mode, %u the owner, %y the " +
    "type and %TY the year. -exec COMMAND ; runs COMMAND with the path for {}, and -exec COMMAND {} + " +
    "runs it with many. -execdir runs it beside the file, and -ok asks first. -prune stays out of " +
    "a directory, and -quit ends the search. -fprint, -fprint0, -fprintf and -fls " +
    "take a file to write to.",
  "Settings: -maxdepth N, -mindepth N, -depth (a directory after its contents), -xdev (stay on " +
    "one mount), -daystart, -follow, and -regextype posix-basic or posix-extended.",
  "Operators, tightest first: ( ), ! or -not, -a or nothing, -o, and the comma.",
].join("\n\n");

export const find = command({
  name: "find",
  summary: "search trees for files",
  operands: "[-H | -L | -P] [PATH]... [EXPRESSION]",
  description,
  // The words of an expression only look like options.
  rewrite: (argv) =>
    argv[1] === "--help" || argv[1] === "--version" ? argv : ["find", "--", ...argv.slice(1)],
  example: {
    script: "mkdir src\ntouch src/main.c src/main.o\nfind . -name '*.c'",
    output: "./src/main.c\n",
  },
  *run(context, _options, words) {
    let follow: LinkPolicy = "never";
    while (/^-[HLP]$/.test(words[0] ?? "")) follow = LINK_POLICIES[words.shift()!]!;
    if (words[0] === "--") words.shift();
    const start = words.findIndex((word) => /^(-.|[(!]$)/s.test(word));
    const roots = words.splice(0, start < 0 ? words.length : start);

    const search = new Search(context, follow, yield* context.sys.now());
    const expression = yield* new Parser(search, words).parse();
    yield* search.run(roots.length > 0 ? roots : ["."], yield* withAction(search, expression));
  },
});

function* withAction(search: Search, expression: Expression): Task<Expression> {
  if (search.hasAction) return expression;
  return { kind: "and", operands: [expression, yield* new Parser(search, ["-print"]).parse()] };
}
