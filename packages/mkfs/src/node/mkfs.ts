import { geometryForSize } from "@pennos/fat";
import { asUsage, parseSize, toolMain, type Main } from "@pennos/fat/internal";
import { numberUsers } from "../accounts.js";
import { createSystemImage } from "./system-image.js";

interface Flags {
  size?: string;
  from?: string;
  user?: string[];
  force?: boolean;
}

/** `pennos-mkfs`. */
export const mkfsMain: Main = /* @__PURE__ */ toolMain("pennos-mkfs", {
  declare(command) {
    const collect = (name: string, names: string[] = []): string[] => [...names, name];
    command
      .description("Make a PennOS system disk: a PennFAT image with accounts and home directories.")
      .argument("<IMAGE>", "the file to make")
      .option("--size <SIZE>", "its least size, up to 256M (default: 64M)")
      .option("--from <DIR>", "copy a host tree to /, with its modes, times and links")
      .option("--user <NAME>", "add a user; the first may use sudo (default: user1)", collect)
      .option("--force", "replace IMAGE if it exists")
      .addHelpText("after", "\nWith SOURCE_DATE_EPOCH set, the same tree gives the same bytes.");
  },
  async run(command, stdio) {
    const { size, from, user: users, force } = command.opts<Flags>();
    const bytes = size === undefined ? undefined : asUsage(command, () => parseSize(size));
    if (bytes !== undefined) asUsage(command, () => geometryForSize(bytes));
    if (users) asUsage(command, () => numberUsers(users));
    await createSystemImage(command.args[0]!, {
      from,
      users,
      force,
      size: bytes,
      epoch: parseEpoch(stdio.streams.env.SOURCE_DATE_EPOCH),
      listener: stdio,
      cleanUpOnSignal: true,
    });
    return 0;
  },
});

function parseEpoch(text: string | undefined): number | undefined {
  if (!text) return undefined;
  if (/^\d{1,12}$/.test(text)) return Number(text);
  throw new Error(`SOURCE_DATE_EPOCH must be a number of seconds since 1970, not '${text}'`);
}
