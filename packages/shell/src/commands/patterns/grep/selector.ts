import type { Sys, Task } from "@pennos/kernel";
import type { Runs } from "../../../text/runs.js";
import type { QuickMatcher } from "../../../regex/matcher.js";
import { PatternList } from "../../../regex/pattern-list.js";
import { Prefilter } from "../../../regex/prefilter.js";
import { Regex } from "../../../regex/regex.js";
import type { Block } from "./block.js";
import type { Settings } from "./settings.js";

/** Up to this many patterns are quickest as one alternation. */
const FEW_PATTERNS = 32;
const BYTES_PER_STEP = 512;

/** Decides which lines are selected. */
export class Selector {
  static *compile(sys: Sys, patterns: string[], settings: Settings): Task<Selector> {
    const { regex: options, delimiter, values } = settings;
    if (patterns.length === 0 || patterns.length > FEW_PATTERNS) {
      const list = yield* PatternList.compile(sys, patterns, options);
      return new Selector(sys, list, values.invertMatch);
    }
    const regex = new Regex(sys, patterns, options);
    const prefilter = Prefilter.compile(regex.root, regex.ignoreCase, delimiter);
    return new Selector(sys, regex, values.invertMatch, prefilter);
  }

  private constructor(
    readonly sys: Sys,
    readonly matcher: QuickMatcher,
    readonly isInverted: boolean,
    readonly prefilter?: Prefilter,
  ) {}

  *select(block: Block): Task<Runs> {
    const { prefilter } = this;
    const runs = prefilter?.isExact ? findRuns(block, prefilter) : yield* this.#testLines(block);
    yield* this.sys.checkpoint(Math.ceil(block.bytes.length / BYTES_PER_STEP));
    return this.isInverted ? complement(runs, block.bytes.length) : runs;
  }

  *#testLines(block: Block): Task<Runs> {
    const { prefilter, matcher } = this;
    const { image } = block;
    const runs: Runs = [];
    for (let end = 0, found; (found = prefilter?.find(image, end) ?? end) < image.length;) {
      const start = block.lineStart(found);
      end = block.lineEnd(found);
      const line = block.line(start, end);
      if (matcher.testAtOnce(line) ?? (yield* matcher.test(line))) addLine(runs, start, end);
    }
    return runs;
  }
}

function findRuns(block: Block, prefilter: Prefilter): Runs {
  const { image } = block;
  const runs: Runs = [];
  for (let end = 0, found; (found = prefilter.find(image, end)) < image.length;) {
    end = prefilter.endOfRun(image, found);
    runs.push(block.lineStart(found), end);
  }
  return runs;
}

function addLine(runs: Runs, start: number, end: number): void {
  if (runs.length > 0 && runs[runs.length - 1] === start) runs[runs.length - 1] = end;
  else runs.push(start, end);
}

function complement(runs: Runs, length: number): Runs {
  const edges = [0].concat(runs, length);
  return edges.slice(runs[0] === 0 ? 2 : 0, runs.at(-1) === length ? -2 : undefined);
}
