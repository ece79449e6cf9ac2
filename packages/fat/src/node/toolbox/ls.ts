import type { Entry } from "../../volume/entry.js";
import { requireListedWhole } from "../copy/source.js";
import { forEachPath, type Command } from "./command.js";

const TYPE_LETTERS = { file: "-", directory: "d", symlink: "l" } as const;

export const ls: Command = {
  name: "ls",
  usage: [["[DIR]", "list first block, permissions, size, date and name"]],
  operands: [0, 1],
  onlyReads: () => true,
  async run({ image, stdio }, { operands: [path = "/"] }) {
    await forEachPath(stdio, [path], async () => {
      const found = image.find(path);
      const entries = found.type === "directory" ? image.volume.list(found) : [found];
      const lines = entries.map((entry) => `${columns(entry)} ${stdio.showName(entry.name)}\n`);
      await stdio.write(lines.join(""));
      requireListedWhole(found);
    });
  },
};

function columns({ firstBlock, type, mode, size, mtime }: Entry): string {
  const permissions = [..."rwx"].map((letter, index) => (mode & (0o400 >> index) ? letter : "-"));
  return [
    String(firstBlock).padStart(5),
    TYPE_LETTERS[type] + permissions.join(""),
    String(size).padStart(9),
    localTime(mtime),
  ].join(" ");
}

/** As `2024-04-12 10:00`. An image may hold any 64-bit number, and not all are dates. */
function localTime(seconds: number): string {
  const local = new Date((seconds - new Date(seconds * 1000).getTimezoneOffset() * 60) * 1000);
  const year = local.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return "????-??-?? ??:??";
  return local.toISOString().slice(0, 16).replace("T", " ");
}
