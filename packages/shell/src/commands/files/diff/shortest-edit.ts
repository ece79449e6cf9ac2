/*
 * The fewest items to drop from two lists so that what is left of them is the same, by Myers's
 * method in linear space.
 *
 * Picture a grid with one list along x and the other along y. A step right or down drops an item
 * and costs 1; a diagonal step keeps two equal items and is free. The cheapest path from corner to
 * corner is sought from both ends at once. Where the searches meet is a point on it, which leaves
 * two smaller grids to solve.
 */
import type { Sys, Task } from "@pennos/kernel";

/** At this cost a search settles for a good point, so that the time is not quadratic. */
const HIGHEST_COST = 4096;
const DIAGONALS_PER_STEP = 32;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** For each list, a 1 for every item that is dropped. */
export function* shortestEdit(
  sys: Sys,
  xs: readonly number[],
  ys: readonly number[],
): Task<[Uint8Array, Uint8Array]> {
  const droppedXs = new Uint8Array(xs.length);
  const droppedYs = new Uint8Array(ys.length);
  const forward = new Frontier(xs, ys, 1);
  const backward = new Frontier(xs, ys, -1);
  const grids: [Point, Point][] = [
    [
      { x: 0, y: 0 },
      { x: xs.length, y: ys.length },
    ],
  ];
  for (let grid; (grid = grids.pop());) {
    const start = forward.slide(grid[0], grid[1]);
    const end = backward.slide(grid[1], start);
    if (start.x === end.x || start.y === end.y) {
      droppedXs.fill(1, start.x, end.x);
      droppedYs.fill(1, start.y, end.y);
    } else {
      forward.begin(start, end);
      backward.begin(end, start);
      const middle = yield* meet(sys, forward, backward);
      grids.push([start, middle], [middle, end]);
    }
  }
  return [droppedXs, droppedYs];
}

function* meet(sys: Sys, forward: Frontier, backward: Frontier): Task<Point> {
  for (let cost = 1; cost <= HIGHEST_COST; cost++) {
    if (sys.isDue(Math.ceil(cost / DIAGONALS_PER_STEP))) yield* sys.checkpoint();
    const point = forward.advance(backward) ?? backward.advance(forward);
    if (point) return point;
  }
  return forward.furthest();
}

/** The paths of one cost from one corner. A diagonal is known by its x - y. */
class Frontier {
  /** The furthest x that a path has reached on each diagonal. */
  readonly #reach: Int32Array;
  #goal: Point = { x: 0, y: 0 };
  /** The diagonals that cross the grid. */
  #lowest = 0;
  #highest = 0;
  /** The paths end on every second diagonal from `#low` to `#high`. */
  #low = 0;
  #high = 0;

  constructor(
    readonly xs: readonly number[],
    readonly ys: readonly number[],
    readonly direction: 1 | -1,
  ) {
    this.#reach = new Int32Array(xs.length + ys.length + 1);
  }

  /** Takes every free step from `from` towards `goal`. */
  slide(from: Point, goal: Point): Point {
    const x = this.#slide(from.x, from.y, goal);
    return { x, y: from.y + x - from.x };
  }

  begin(from: Point, goal: Point): void {
    this.#goal = goal;
    this.#lowest = Math.min(from.x - goal.y, goal.x - from.y);
    this.#highest = Math.max(from.x - goal.y, goal.x - from.y);
    this.#low = this.#high = from.x - from.y;
    this.#reach[this.#low + this.ys.length] = from.x;
  }

  /** Lets every path cost one more. Returns the end of the first that meets one of `other`. */
  advance(other: Frontier): Point | undefined {
    const { direction } = this;
    const [low, high] = [this.#low, this.#high];
    this.#low += low > this.#lowest ? -1 : 1;
    this.#high += high < this.#highest ? 1 : -1;
    for (let diagonal = this.#high; diagonal >= this.#low; diagonal -= 2) {
      // A step from the diagonal on one side changes x, and one from the other side changes y.
      const [byX, byY] = [diagonal - direction, diagonal + direction];
      const afterX = byX >= low && byX <= high ? this.#xOn(byX) + direction : undefined;
      const afterY = byY >= low && byY <= high ? this.#xOn(byY) : undefined;
      const takesX =
        afterY === undefined || (afterX !== undefined && (afterX - afterY) * direction > 0);
      const stepped = takesX ? afterX! : afterY;
      const x = this.#slide(stepped, stepped - diagonal, this.#goal);
      this.#reach[diagonal + this.ys.length] = x;
      if (other.#hasPassed(diagonal, x)) return { x, y: x - diagonal };
    }
    return undefined;
  }

  /** The end of the path that has come furthest. Only for the forward search. */
  furthest(): Point {
    let best = { x: 0, y: 0 };
    for (let diagonal = this.#high; diagonal >= this.#low; diagonal -= 2) {
      const x = Math.min(this.#xOn(diagonal), this.#goal.x, this.#goal.y + diagonal);
      if (2 * x - diagonal > best.x + best.y) best = { x, y: x - diagonal };
    }
    return best;
  }

  #hasPassed(diagonal: number, x: number): boolean {
    const hasPath =
      diagonal >= this.#low && diagonal <= this.#high && (diagonal - this.#low) % 2 === 0;
    return hasPath && (this.#xOn(diagonal) - x) * this.direction >= 0;
  }

  #xOn(diagonal: number): number {
    return this.#reach[diagonal + this.ys.length]!;
  }

  #slide(x: number, y: number, goal: Point): number {
    const { xs, ys } = this;
    if (this.direction > 0) for (; x < goal.x && y < goal.y && xs[x] === ys[y]; y++) x++;
    else for (; x > goal.x && y > goal.y && xs[x - 1] === ys[y - 1]; y--) x--;
    return x;
  }
}
