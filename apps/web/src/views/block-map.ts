/*
 * The disk's blocks as a grid, in which cell n is block n and cell 0 stands for the FAT. Cells are
 * as large as they can be while every block in use is in view.
 */
import { printable } from "@pennos/fat";
import { Harm, runsOf, type Picture } from "../disk/picture.js";
import { Surface } from "./surface.js";

/** Few sizes, so that the grid seldom changes shape as the disk fills. In CSS pixels. */
const CELL_SIZES = [26, 20, 15, 11, 8, 6, 4, 3, 2, 1.5, 1, 0.5];
const FEWEST_CELLS = 100;
const MOST_RINGS = 40;
/** The smallest cells with room for a gap, for marks and round corners, and for a number. */
const GAPPED_CELL = 4;
const ROOMY_CELL = 8;
const NUMBERED_CELL = 20;

interface Grid {
  readonly cell: number;
  readonly columns: number;
  readonly length: number;
}

export class BlockMap {
  readonly #surface: Surface;
  #picture: Picture | undefined;
  #lit: readonly number[] = [];
  #grid: Grid = { cell: 1, columns: 1, length: 0 };

  constructor(canvas: HTMLCanvasElement, onChoose: (block: number) => void) {
    this.#surface = new Surface(canvas);
    canvas.addEventListener("click", (event) => onChoose(this.#blockAt(event)));
    canvas.addEventListener("pointermove", (event) => {
      canvas.title = this.#describe(this.#blockAt(event));
    });
  }

  /** The last block in view. */
  get lastBlock(): number {
    return this.#grid.length - 1;
  }

  /** Shows `picture` from the next frame on, with the blocks of `lit` lit up as a chain. */
  show(picture: Picture, lit: readonly number[]): void {
    this.#picture = picture;
    this.#lit = lit;
    this.#surface.isStale = true;
  }

  /** Returns whether there was anything to do. */
  draw(): boolean {
    const surface = this.#surface;
    const picture = this.#picture;
    if (!picture || !surface.isStale || surface.width === 0) return false;
    this.#grid = gridFor(picture, surface);
    const context = surface.begin();
    const lit = new Set(this.#lit);
    const hasGaps = this.#grid.cell >= GAPPED_CELL;
    const isDamaged = (block: number) => picture.harm[block] === Harm.damaged;
    const inks = new Map<string, number[]>();
    for (let block = 0; block < this.#grid.length; block++) {
      const ink = lit.has(block) && !isDamaged(block) ? "chosen" : inkOf(picture, block, hasGaps);
      if (!inks.get(ink)?.push(block)) inks.set(ink, [block]);
    }
    for (const [ink, blocks] of inks) {
      const stepsBack = lit.size > 0 && ink !== "chosen" && ink !== "free" && ink !== "damaged";
      context.globalAlpha = stepsBack ? 0.65 : 1;
      this.#fill(context, blocks, ink);
      if (ink === "damaged") this.#drawCrosses(context, blocks);
      else if (ink !== "free") this.#drawNumbers(context, blocks, ink);
    }
    context.globalAlpha = 1;
    const isTiny = this.#grid.cell < ROOMY_CELL;
    const starts = isTiny ? runsOf(this.#lit).map(([first]) => first) : [];
    this.#drawRings(context, [...this.#lit.filter(isDamaged), ...starts]);
    return true;
  }

  #fill(context: CanvasRenderingContext2D, blocks: readonly number[], ink: string): void {
    const { cell, columns } = this.#grid;
    context.fillStyle = this.#surface.colour(ink);
    if (cell < GAPPED_CELL) {
      // With no gaps between cells, one rectangle does for a run of them.
      for (const [first, last] of runsOf(blocks)) {
        for (let block = first; block <= last; block += columns - (block % columns)) {
          const length = Math.min(last - block + 1, columns - (block % columns));
          context.fillRect(...this.#corner(block), length * cell, cell);
        }
      }
      return;
    }
    const side = sideOf(cell);
    for (const block of blocks) {
      context.beginPath();
      context.roundRect(...this.#corner(block), side, side, cell >= ROOMY_CELL ? cell / 6 : 0);
      context.fill();
    }
  }

  /** Damage is not told by colour alone. */
  #drawCrosses(context: CanvasRenderingContext2D, blocks: readonly number[]): void {
    if (this.#grid.cell < ROOMY_CELL) return;
    const arm = this.#grid.cell / 6;
    context.beginPath();
    for (const [x, y] of blocks.map((block) => this.#centre(block))) {
      for (const slope of [arm, -arm]) {
        context.moveTo(x - arm, y - slope);
        context.lineTo(x + arm, y + slope);
      }
    }
    this.#stroke(context, "panel");
  }

  /** Rings single out what is chosen where colour cannot: on damage, and among tiny cells. */
  #drawRings(context: CanvasRenderingContext2D, blocks: readonly number[]): void {
    const side = Math.max(this.#grid.cell - 1, 9);
    context.beginPath();
    for (const [x, y] of blocks.slice(0, MOST_RINGS).map((block) => this.#centre(block))) {
      context.roundRect(x - side / 2, y - side / 2, side, side, side / 5);
    }
    this.#stroke(context, "text");
  }

  #drawNumbers(context: CanvasRenderingContext2D, blocks: readonly number[], ink: string): void {
    const { cell } = this.#grid;
    if (cell < NUMBERED_CELL) return;
    context.fillStyle = this.#surface.colour(ink === "chosen" || ink === "fat" ? "panel" : "text");
    context.font = `500 10px ${this.#surface.fontFamily}`;
    context.textAlign = "center";
    for (const block of blocks) {
      const [x, y] = this.#centre(block);
      context.fillText(block === 0 ? "FAT" : String(block), x, y + 3.5, cell - 5);
    }
  }

  #stroke(context: CanvasRenderingContext2D, ink: string): void {
    context.strokeStyle = this.#surface.colour(ink);
    context.lineWidth = 1.25;
    context.lineCap = "round";
    context.stroke();
  }

  #corner(block: number): [x: number, y: number] {
    const { cell, columns } = this.#grid;
    return [(block % columns) * cell, Math.floor(block / columns) * cell];
  }

  #centre(block: number): [x: number, y: number] {
    const { cell } = this.#grid;
    const [x, y] = this.#corner(block);
    const half = sideOf(cell) / 2;
    return [x + half, y + half];
  }

  /** -1 where there is none. */
  #blockAt({ offsetX, offsetY }: MouseEvent): number {
    const { cell, columns, length } = this.#grid;
    const column = Math.floor(offsetX / cell);
    const block = Math.floor(offsetY / cell) * columns + column;
    return column < columns && block < length ? block : -1;
  }

  #describe(block: number): string {
    if (!this.#picture || block < 0) return "";
    if (block === 0) return "The FAT";
    const { files, owners, harm } = this.#picture;
    const path = files[owners[block]!]?.path;
    const owner = path === undefined ? "in no file" : printable(path);
    return `Block ${block}: ${owner}${["", ", damaged", ", lost"][harm[block]!]}`;
  }
}

/** What is left of a cell beside the gap. */
function sideOf(cell: number): number {
  return cell - (cell > 12 ? 2 : 1);
}

function gridFor({ owners, harm }: Picture, { width, height }: Surface): Grid {
  const lastInUse = owners.findLastIndex((owner, block) => owner >= 0 || harm[block] !== Harm.none);
  const wanted = Math.min(owners.length, Math.max(FEWEST_CELLS, lastInUse * 1.1));
  const grids = CELL_SIZES.map((size) => {
    const columns = Math.max(1, Math.floor(width / size));
    // Large cells stretch to fill the width. Small ones would blur.
    const cell = size > ROOMY_CELL ? width / columns : size;
    return { cell, columns, length: Math.min(owners.length, columns * Math.floor(height / cell)) };
  });
  return grids.find(({ length }) => length >= wanted) ?? grids.at(-1)!;
}

/** The name of a colour. Files may have two, so that neighbours can mostly be told apart. */
function inkOf({ files, owners, harm }: Picture, block: number, alternates: boolean): string {
  if (harm[block] === Harm.damaged) return "damaged";
  if (harm[block] === Harm.lost) return "lost";
  if (block === 0) return "fat";
  const owner = owners[block]!;
  if (owner < 0) return "free";
  if (files[owner]!.type === "directory") return "directory";
  return alternates && owner % 2 === 1 ? "other-file" : "file";
}
