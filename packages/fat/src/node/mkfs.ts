import { format, geometry, geometryForSize, type Geometry } from "../layout/geometry.js";
import { createImage } from "./new-image.js";
import { parseSize } from "./tool/sizes.js";
import { asUsage, toolMain, type Main } from "./tool/tool.js";

/** The geometry that two words of a command line give. */
export function parseGeometry(fatBlocks: string, sizeCode: string): Geometry {
  const word = [fatBlocks, sizeCode].find((text) => !/^\d+$/.test(text));
  if (word !== undefined) throw new Error(`FAT_BLOCKS and SIZE_CODE are numbers, not '${word}'`);
  return geometry(Number(fatBlocks), Number(sizeCode));
}

/** Makes an empty volume as a sparse file. */
export function createBareImage(path: string, shape: Geometry, force: boolean): Promise<void> {
  return createImage(
    path,
    (device) => {
      format(device, shape);
      return device.flush();
    },
    { force },
  );
}

/** `mkfs.pennfat`. */
export const mkfsPennfatMain: Main = /* @__PURE__ */ toolMain("mkfs.pennfat", {
  declare(command) {
    command
      .description("Make an empty PennFAT volume, as a sparse file.")
      .argument("<IMAGE>", "the file to make")
      .argument("[FAT_BLOCKS]", "blocks in the FAT, 1 to 32")
      .argument("[SIZE_CODE]", "0 to 4, for blocks of 256, 512, 1024, 2048 or 4096 bytes")
      .option("--size <SIZE>", "choose the smallest geometry of at least SIZE, such as 16M")
      .option("--force", "replace IMAGE if it exists");
  },
  async run(command) {
    const [path, ...words] = command.args;
    const { size, force = false } = command.opts<{ size?: string; force?: boolean }>();
    const shape = asUsage(command, () => chooseGeometry(words, size));
    await createBareImage(path!, shape, force);
    return 0;
  },
});

function chooseGeometry(words: readonly string[], size: string | undefined): Geometry {
  if (size !== undefined && words.length === 0) return geometryForSize(parseSize(size));
  if (size === undefined && words.length === 2) return parseGeometry(words[0]!, words[1]!);
  throw new Error("give either FAT_BLOCKS and SIZE_CODE, or --size");
}
