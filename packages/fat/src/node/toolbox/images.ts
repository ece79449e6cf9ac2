/* The commands about an image as a whole. */

import { createBareImage, parseGeometry } from "../mkfs.js";
import { formatSize } from "../tool/sizes.js";
import type { Command } from "./command.js";

export const mkfs: Command = {
  name: "mkfs",
  usage: [["NAME FAT_BLOCKS SIZE_CODE", "make an empty image; --force replaces a file"]],
  flags: ["--force"],
  operands: [3, 3],
  run: (_, { operands: [path, fatBlocks, sizeCode], flags }) =>
    createBareImage(path!, parseGeometry(fatBlocks!, sizeCode!), flags.has("--force")),
};

export const mount: Command = {
  name: "mount",
  usage: [["NAME", "open an image for the commands below"]],
  operands: [1, 1],
  run: (session, { operands: [path] }) => session.mount(path!),
};

export const unmount: Command = {
  name: "unmount",
  usage: [["", "close it; umount is the same"]],
  operands: [0, 0],
  onlyReads: () => true,
  run: (session) => session.unmount(),
};

export const df: Command = {
  name: "df",
  usage: [["", "show the blocks in use and free"]],
  operands: [0, 0],
  onlyReads: () => true,
  async run({ image, stdio }) {
    const { geometry, freeBlocks } = image.volume;
    const { dataBlocks, blockSize } = geometry;
    const row = (label: string, blocks: number): string =>
      `${label.padEnd(5)} ${String(blocks).padStart(5)} blocks  ${formatSize(blocks * blockSize)}\n`;
    const rows = [
      row("total", dataBlocks),
      row("used", dataBlocks - freeBlocks),
      row("free", freeBlocks),
    ];
    await stdio.write(`${rows.join("")}a block is ${blockSize} bytes\n`);
  },
};
