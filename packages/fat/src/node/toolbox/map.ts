import { check, type CheckReport } from "../../check/check.js";
import { count } from "../../check/explain.js";
import type { CheckedEntry } from "../../check/item.js";
import { runLength } from "../../storage/pages.js";
import type { Stdio } from "../tool/stdio.js";
import { about, type Command } from "./command.js";

/** How a block is drawn: a character, which is enough without colour, and an SGR code. */
type Mark = readonly [symbol: string, style: string];

const FREE: Mark = [".", "2"];
const DIRECTORY: Mark = ["/", "1;34"];
const DAMAGED: Mark = ["!", "1;37;41"];
const CHOSEN: Mark = ["#", "1;32"];
const OTHER: Mark = ["-", "2"];
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const FILE_STYLES = ["32", "33", "35", "36", "31"];
const ROW_BLOCKS = 64;

export const map: Command = {
  name: "map",
  usage: [["[FILE]", "draw the blocks, or one file's chain"]],
  operands: [0, 1],
  onlyReads: () => true,
  async run({ image, stdio }, { operands: [path] }) {
    const chosen = path === undefined ? undefined : about(path, () => image.find(path));
    // The checker's view has what the volume's lacks: the blocks that are damaged or lost.
    const report = check(image.device);
    const lines = chosen
      ? drawChain(stdio, report, path!, image.volume.chain(chosen))
      : drawVolume(stdio, report);
    await stdio.write(`${lines.join("\n")}\n`);
  },
};

function drawVolume(stdio: Stdio, report: CheckReport): string[] {
  const holders = report.entries.filter(({ blocks }) => blocks.length > 0);
  const marks = new Map<CheckedEntry | undefined, Mark>(
    holders
      .filter(({ type }) => type !== "directory")
      .map((file, at) => [
        file,
        [LETTERS[at % LETTERS.length]!, FILE_STYLES[at % FILE_STYLES.length]!],
      ]),
  );
  const damaged = damagedBlocks(report);
  const grid = drawGrid(stdio, report, (block) => {
    const owner = report.ownerOf(block);
    return damaged.has(block) ? DAMAGED : (marks.get(owner) ?? (owner ? DIRECTORY : FREE));
  });
  const key = ([symbol, style]: Mark, text: string): string =>
    `${stdio.paint(style, symbol)}  ${text}`;
  const legend = holders.map((entry) =>
    key(
      marks.get(entry) ?? DIRECTORY,
      `${stdio.showName(entry.path)}  ${describeRuns(entry.blocks)}`,
    ),
  );
  if (damaged.size > 0) legend.push(key(DAMAGED, "damaged or lost; run fsck.pennfat"));
  const free = report.geometry.dataBlocks - report.usedBlocks;
  return [...grid, "", ...legend, key(FREE, `free, ${count(free, "block")}`)];
}

function drawChain(
  stdio: Stdio,
  report: CheckReport,
  path: string,
  chain: readonly number[],
): string[] {
  const chosen = new Set(chain);
  const damaged = damagedBlocks(report);
  const grid = drawGrid(stdio, report, (block) => {
    if (chosen.has(block)) return CHOSEN;
    return report.ownerOf(block) || damaged.has(block) ? OTHER : FREE;
  });
  const links = chain.length > 0 ? `: ${describeRuns(chain)}` : "";
  return [...grid, "", `${stdio.showName(path)}, ${count(chain.length, "block")}${links}`];
}

function damagedBlocks({ findings }: CheckReport): Set<number> {
  return new Set(findings.flatMap(({ blocks }) => blocks));
}

/** As in a hex dump, a `*` stands for rows that repeat the one above. */
function drawGrid(
  stdio: Stdio,
  { geometry }: CheckReport,
  markOf: (block: number) => Mark,
): string[] {
  const lines: string[] = [];
  let previous = "";
  for (let first = 1; first <= geometry.dataBlocks; first += ROW_BLOCKS) {
    const length = Math.min(ROW_BLOCKS, geometry.dataBlocks + 1 - first);
    const row = drawRow(
      stdio,
      Array.from({ length }, (_, index) => markOf(first + index)),
    );
    if (row !== previous) lines.push(`${String(first).padStart(5)}  ${row}`);
    else if (lines.at(-1) !== "    *") lines.push("    *");
    previous = row;
  }
  return lines;
}

function drawRow(stdio: Stdio, marks: readonly Mark[]): string {
  let row = "";
  for (let start = 0, end = 0; start < marks.length; start = end) {
    while (marks[end] === marks[start]) end++;
    const [symbol, style] = marks[start]!;
    row += stdio.paint(style, symbol.repeat(end - start));
  }
  return row;
}

/** Such as `2 -> 6-127`. */
function describeRuns(chain: readonly number[]): string {
  const runs: string[] = [];
  for (let start = 0, length; start < chain.length; start += length) {
    length = runLength(chain, start, chain.length);
    runs.push(length === 1 ? `${chain[start]}` : `${chain[start]}-${chain[start + length - 1]}`);
  }
  return runs.join(" -> ");
}
