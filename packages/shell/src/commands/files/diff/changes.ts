/* Which lines of two files have changed. A line here is its number from `Numbering`. */
import type { Sys, Task } from "@pennos/kernel";
import { shortestEdit } from "./shortest-edit.js";

/** The lines from `start` up to, and without, `end`. The first line of a file is 0. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Lines of the old file, and those that take their place in the new. One range may be empty. */
export interface Change {
  readonly removed: Range;
  readonly added: Range;
}

/** Of the lines that both files begin or end with, only the nearest `margin` are looked at. */
export function* findChanges(
  sys: Sys,
  before: number[],
  after: number[],
  margin: number,
): Task<Change[]> {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  head = Math.max(0, head - margin);
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  tail = Math.max(0, tail - margin);
  const middleOf = (lines: number[]) => lines.slice(head, lines.length - tail);
  const [isRemoved, isAdded] = yield* markChanges(sys, middleOf(before), middleOf(after));
  return yield* pairRuns(sys, isRemoved, isAdded, head);
}

/** For each file, a 1 for every line that has changed. */
function* markChanges(sys: Sys, before: number[], after: number[]): Task<[Uint8Array, Uint8Array]> {
  // A line that the other file lacks has surely changed, and the search is quicker without it.
  const oldCandidates = yield* linesAlsoIn(sys, before, after);
  const newCandidates = yield* linesAlsoIn(sys, after, before);
  const [oldDropped, newDropped] = yield* shortestEdit(
    sys,
    oldCandidates.map((index) => before[index]!),
    newCandidates.map((index) => after[index]!),
  );
  const isRemoved = new Uint8Array(before.length).fill(1);
  const isAdded = new Uint8Array(after.length).fill(1);
  oldCandidates.forEach((index, at) => (isRemoved[index] = oldDropped[at]!));
  newCandidates.forEach((index, at) => (isAdded[index] = newDropped[at]!));
  yield* settleRuns(sys, before, isRemoved, isAdded);
  yield* settleRuns(sys, after, isAdded, isRemoved);
  return [isRemoved, isAdded];
}

/** The indexes of those `lines` that `others` has too. */
function* linesAlsoIn(sys: Sys, lines: number[], others: number[]): Task<number[]> {
  const isPresent = new Uint8Array(
    others.reduce((highest, line) => Math.max(highest, line), 0) + 1,
  );
  for (const line of others) isPresent[line] = 1;
  const indexes: number[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (isPresent[lines[index]!]) indexes.push(index);
  }
  yield* sys.checkpoint(lines.length >> 4);
  return indexes;
}

/**
 * Where lines repeat, a run of changed ones can slide up or down and say the same. Each is moved to
 * where it reads best: joined to its neighbours, opposite a change in the other file, or else last.
 */
function* settleRuns(sys: Sys, lines: number[], isChanged: Uint8Array, inOther: Uint8Array): Task {
  const otherPlaces = placesOfRuns(inOther);
  for (let start = 0, place = 0; start < lines.length; start++, place++) {
    if (!isChanged[start]) continue;
    const run = new Run(lines, isChanged, start, place);
    let best: number | undefined;
    // A run that has grown may be able to slide further.
    for (let length = 0; length < run.length;) {
      length = run.length;
      while (run.slideUp()) if (sys.isDue()) yield* sys.checkpoint();
      best = undefined;
      do {
        if (otherPlaces[run.place]) best = run.place;
      } while (run.slideDown());
    }
    while (best !== undefined && run.place > best) run.slideUp();
    [start, place] = [run.end, run.place];
    if (sys.isDue()) yield* sys.checkpoint();
  }
}

/** A 1 for each place that has a run. A place is how many unchanged lines come before. */
function placesOfRuns(isChanged: Uint8Array): Uint8Array {
  const places = new Uint8Array(isChanged.length + 1);
  let place = 0;
  for (const flag of isChanged) {
    if (flag) places[place] = 1;
    else place++;
  }
  return places;
}

/** Changed lines that follow one another. As it slides, it takes in any run that it touches. */
class Run {
  end: number;

  constructor(
    readonly lines: number[],
    readonly isChanged: Uint8Array,
    public start: number,
    public place: number,
  ) {
    this.end = endOfRun(isChanged, start);
  }

  get length(): number {
    return this.end - this.start;
  }

  slideUp(): boolean {
    const { lines, isChanged } = this;
    if (lines[this.start - 1] !== lines[this.end - 1]) return false;
    isChanged[--this.start] = 1;
    isChanged[--this.end] = 0;
    while (isChanged[this.start - 1]) this.start--;
    this.place--;
    return true;
  }

  slideDown(): boolean {
    const { lines, isChanged } = this;
    if (lines[this.start] !== lines[this.end]) return false;
    isChanged[this.start++] = 0;
    isChanged[this.end] = 1;
    this.end = endOfRun(isChanged, this.end);
    this.place++;
    return true;
  }
}

/** The files have the same unchanged lines, so the runs between each two belong together. */
function* pairRuns(
  sys: Sys,
  isRemoved: Uint8Array,
  isAdded: Uint8Array,
  firstLine: number,
): Task<Change[]> {
  const range = (start: number, end: number) => ({
    start: firstLine + start,
    end: firstLine + end,
  });
  const changes: Change[] = [];
  for (let x = 0, y = 0; x < isRemoved.length || y < isAdded.length; x++, y++) {
    if (!isRemoved[x] && !isAdded[y]) continue;
    const [xEnd, yEnd] = [endOfRun(isRemoved, x), endOfRun(isAdded, y)];
    changes.push({ removed: range(x, xEnd), added: range(y, yEnd) });
    [x, y] = [xEnd, yEnd];
    if (sys.isDue()) yield* sys.checkpoint();
  }
  return changes;
}

function endOfRun(isChanged: Uint8Array, start: number): number {
  let end = start;
  while (isChanged[end]) end++;
  return end;
}
