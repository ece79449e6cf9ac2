import { encodeText } from "@pennos/kernel";
import type { Sys, Task } from "@pennos/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Backtracker } from "../src/regex/backtracker.js";
import { Program } from "../src/regex/instructions.js";
import { LinearEngine } from "../src/regex/linear.js";
import { LiteralSet } from "../src/regex/literal-set.js";
import { Prefilter } from "../src/regex/prefilter.js";
import { Regex, type Match, type Matcher } from "../src/regex/regex.js";
import { contains } from "../src/regex/tree.js";
import { bootSystem } from "./system.js";

const SEED = 2026;
const RUNS = 800;

const text = fc.string({ unit: fc.constantFrom(..."aaabbcA é😀\n", "\udcff"), maxLength: 9 });
const letters = ["a", "a", "b", "b", "c", "é", "😀", " "];
const portable = [...letters, ".", "[ab]", "[^a]", "\\w", "[[:upper:]]"];

function patterns(atoms: string[], assertions: string[], nesting = 2) {
  const quantifier = fc.constantFrom("", "", "", "", "*", "*", "+", "?", "{2}", "{0,2}", "{1,}");
  const branches = (depth: number): fc.Arbitrary<string> => {
    const atom = fc.constantFrom(...atoms);
    const operand =
      depth === 0
        ? atom
        : fc.oneof(
            atom,
            atom,
            branches(depth - 1).map((body) => `(${body})`),
          );
    const piece = fc.oneof(
      { weight: 8, arbitrary: fc.tuple(operand, quantifier).map((parts) => parts.join("")) },
      { weight: 1, arbitrary: fc.constantFrom(...assertions) },
    );
    const branch = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
    return fc.oneof(
      branch,
      fc.array(branch, { minLength: 2, maxLength: 3 }).map((all) => all.join("|")),
    );
  };
  return branches(nesting);
}

/** Runs `check` in a process, on many patterns, each with some texts. */
async function forAll<Pattern>(
  pattern: fc.Arbitrary<Pattern>,
  check: (sys: Sys, pattern: Pattern, ignoreCase: boolean, texts: string[]) => Task,
) {
  const sample = fc.tuple(pattern, fc.boolean(), fc.array(text, { minLength: 6, maxLength: 6 }));
  const { kernel } = await bootSystem();
  let failure;
  await kernel.start(function* ({ sys }) {
    try {
      for (const values of fc.sample(sample, { seed: SEED, numRuns: RUNS })) {
        yield* check(sys, ...values);
      }
    } catch (error) {
      failure = error;
    }
  }, {}).status;
  await kernel.shutdown();
  if (failure) throw failure;
}

function* expectSame(
  one: Matcher,
  other: Matcher,
  texts: string[],
  label: unknown,
  groups = 1,
): Task {
  const summary = (match: Match | null) => match && [match.index, ...match.slice(0, groups)];
  for (const text of texts) {
    const message = JSON.stringify([label, text]);
    const expected = yield* other.search(text);
    expect(summary(yield* one.search(text)), message).toEqual(summary(expected));
    expect(yield* one.test(text), message).toBe(expected !== null);
  }
}

/** Engines may differ on whether a loop takes a last, empty turn, which only its groups show. */
function comparableGroups({ root }: Regex) {
  return contains(root, (node) => node.kind === "repeat" && node.body.shortest === 0)
    ? 1
    : Infinity;
}

function backtrackerFor(sys: Sys, { root, groupCount, ignoreCase }: Regex) {
  return new Backtracker(sys, new Program(root, groupCount, ignoreCase));
}

test("re2js and the backtracker find the same match", () =>
  forAll(patterns(portable, ["^", "$"]), function* (sys, pattern, ignoreCase, texts) {
    const regex = new Regex(sys, pattern, { syntax: "extended", ignoreCase });
    const linear = new LinearEngine(sys, regex.root, ignoreCase);
    yield* expectSame(
      linear,
      backtrackerFor(sys, regex),
      texts,
      [pattern, ignoreCase],
      comparableGroups(regex),
    );
  }));

test("RegExp is trusted only where it finds the longest match", () =>
  forAll(
    patterns([...letters, ".", "[ab]", "[^a]"], ["^", "$"]),
    function* (sys, pattern, ignoreCase, texts) {
      const regex = new Regex(sys, pattern, {
        syntax: "extended",
        ignoreCase,
        multiline: ignoreCase,
      });
      yield* expectSame(
        regex,
        backtrackerFor(sys, regex),
        texts,
        [pattern, ignoreCase],
        comparableGroups(regex),
      );
    },
  ));

test("RegExp and the backtracker agree on back-references", () =>
  forAll(
    fc.tuple(
      patterns(["a", "b", "."], ["^"], 0),
      fc.constantFrom("", "?", "+", "b*"),
      fc.constantFrom("", "*", "b"),
    ),
    function* (sys, [group, between, after], ignoreCase, texts) {
      const pattern = `(${group})${between}\\1${after}`;
      const regex = new Regex(sys, pattern, { syntax: "extended", ignoreCase });

      yield* expectSame(
        regex,
        backtrackerFor(sys, regex),
        texts,
        [pattern, ignoreCase],
        comparableGroups(regex),
      );
    },
  ));

test("a set of literals matches as their alternation does", () =>
  forAll(
    fc.tuple(
      fc.array(fc.string({ unit: fc.constantFrom(...letters), maxLength: 3 }), {
        minLength: 1,
        maxLength: 5,
      }),
      fc.constantFrom(undefined, undefined, undefined, "text" as const, "word" as const),
    ),
    function* (sys, [words, whole], ignoreCase, texts) {
      const options = {
        syntax: "fixed",
        ignoreCase: ignoreCase && whole !== "word",
        whole,
      } as const;
      const set = yield* LiteralSet.compile(sys, words, options);
      yield* expectSame(set, backtrackerFor(sys, new Regex(sys, words, options)), texts, [
        words,
        options,
      ]);
    },
  ));

test("the prefilter misses no match, and when exact finds nothing else", () =>
  forAll(
    patterns([...letters, ".", "[ab]"], ["^", "$"]),
    function* (sys, pattern, ignoreCase, texts) {
      const regex = new Regex(sys, pattern, { syntax: "extended", ignoreCase });
      const prefilter = Prefilter.compile(regex.root, ignoreCase, 0);
      if (!prefilter) return;
      for (const text of texts) {
        const matches = yield* regex.test(text);
        const block = String.fromCharCode(...encodeText(text), 0);
        const isFound = prefilter.find(block, 0) < block.length;
        if (matches || prefilter.isExact) expect(isFound, `${pattern} on ${text}`).toBe(matches);
      }
    },
  ));
