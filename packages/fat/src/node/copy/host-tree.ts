import { statSync } from "node:fs";
import { allGeometries, geometryForSize, type Geometry } from "../../layout/geometry.js";
import { partCount } from "../../layout/long-name.js";
import { SLOT_SIZE } from "../../layout/slot.js";
import { encodeText } from "../../text.js";
import type { Volume } from "../../volume/volume.js";
import { formatSize } from "../tool/sizes.js";
import type { Stdio } from "../tool/stdio.js";
import { HostFiles } from "./host-source.js";
import { ImageWriter, isOutOfSpace } from "./image-writer.js";
import { Progress } from "./progress.js";
import { bytesIn, imageSource, sumOver, type Source } from "./source.js";

/** A directory of the host, listed once, to be copied with its modes, times and links. */
export class HostTree {
  readonly #root: Source;
  readonly #bytes: number;
  readonly #stdio: Pick<Stdio, "warn" | "status"> | undefined;

  /** The file `image` is left out. `stdio` hears what else is, and shows the progress. */
  constructor(directory: string, image: string, stdio?: Pick<Stdio, "warn" | "status">) {
    const old = statSync(image, { throwIfNoEntry: false });
    this.#root = new HostFiles(old ? [old] : [], (message) => stdio?.warn(message)).open(directory);
    if (this.#root.type !== "directory") throw new Error(`${directory}: Not a directory`);
    this.#bytes = bytesIn([this.#root]);
    this.#stdio = stdio;
  }

  /**
   * Copies the tree into a volume's root, with no time later than `latest`, in seconds. If it does
   * not fit, the error says how much room it needs.
   */
  async copyInto(volume: Volume, latest = Infinity): Promise<void> {
    const present = imageSource(volume, volume.root, "/");
    const blocksTaken = new Map(blockSizes().map((size) => [size, blocksOf(present, size)]));
    const progress = new Progress(this.#stdio, () => this.#bytes);
    const writer = new ImageWriter(volume, {
      progress,
      modeOf: ({ mode }) => mode,
      timeOf: ({ mtime }) => Math.min(mtime, latest),
      fail(error) {
        throw error;
      },
    });
    try {
      await writer.fill(volume.root, this.#root);
    } catch (error) {
      throw (isOutOfSpace(error) && this.#tooLarge(volume.geometry, blocksTaken)) || error;
    } finally {
      progress.finish();
    }
  }

  /** None if the tree does fit, so that it is the host's disk that is full. */
  #tooLarge(
    { blockSize, dataBlocks }: Geometry,
    taken: ReadonlyMap<number, number>,
  ): Error | undefined {
    const needed = new Map(
      [...taken].map(([size, blocks]) => [size, blocks + blocksOf(this.#root, size)]),
    );
    if (needed.get(blockSize)! <= dataBlocks) return undefined;
    const size = smallestSizeFor(needed);
    const [need, room] = [needed.get(blockSize)!, dataBlocks].map((n) => formatSize(n * blockSize));
    const advice = size ? `try --size ${size}` : "no PennFAT volume is large enough";
    const message = `${this.#root.path} does not fit: it needs ${need}, and the image holds ${room}; ${advice}`;
    return Object.assign(new Error(message), { code: "ENOSPC" });
  }
}

function blockSizes(): number[] {
  return [...new Set(allGeometries().map(({ blockSize }) => blockSize))];
}

/** The blocks that a tree takes. */
function blocksOf(root: Source, blockSize: number): number {
  return sumOver([root], (source) => {
    if (source.type !== "directory") return Math.ceil(source.size / blockSize);
    const slots = source
      .children()
      .reduce((sum, { name }) => sum + 1 + partCount(encodeText(name)), 0);
    return Math.max(Math.ceil((slots * SLOT_SIZE) / blockSize), 1);
  });
}

/** A round `--size` that gives a geometry with the blocks needed, by block size. */
function smallestSizeFor(needed: ReadonlyMap<number, number>): string | undefined {
  const fits = ({ blockSize, dataBlocks }: Geometry): boolean =>
    needed.get(blockSize)! <= dataBlocks;
  for (let kib = 32; kib <= 256 * 1024; kib += kib < 1024 ? 32 : 1024) {
    if (fits(geometryForSize(kib * 1024))) return kib < 1024 ? `${kib}K` : `${kib / 1024}M`;
  }
  return undefined;
}
