/* A block map beside a list of files. Choosing in either lights up the file in both. */
import { printable } from "@pennos/fat";
import { chainOf, runsOf, type Picture, type PicturedFile } from "../disk/picture.js";
import { byteSize, count, grouped } from "../wording.js";
import { BlockMap } from "./block-map.js";
import { element, find, setChildren, setText } from "./dom.js";
import { FileList } from "./file-list.js";

const MOST_RUNS = 12;

export class DiskExplorer {
  readonly #root: HTMLElement;
  readonly #map: BlockMap;
  readonly #list: FileList;
  #picture: Picture | undefined;
  /** It outlives a picture, and may name a file that the next one will have. */
  #chosenPath: string | undefined;

  constructor(root: HTMLElement) {
    root.append(find<HTMLTemplateElement>("#explorer").content.cloneNode(true));
    this.#root = root;
    this.#list = new FileList(root, root.id, (file) => this.#choose(file));
    this.#map = new BlockMap(find("canvas", root), (block) => {
      this.#choose(this.#picture?.files[this.#picture.owners[block] ?? -1]);
    });
  }

  show(picture: Picture): void {
    this.#picture = picture;
    this.choosePath(this.#chosenPath);
  }

  choosePath(path: string | undefined): void {
    this.#choose(this.#fileAt(path));
    this.#chosenPath = path;
  }

  /** Lights up some blocks, and the chain of the file that they concern. */
  pointAt(blocks: readonly number[], path: string | undefined): void {
    this.#choose(this.#fileAt(path), blocks);
  }

  draw(): void {
    if (!this.#map.draw()) return;
    const { dataBlocks } = this.#picture!.geometry;
    const isWhole = this.#map.lastBlock === dataBlocks;
    const range = `Blocks 1–${grouped(this.#map.lastBlock)} of ${grouped(dataBlocks)}`;
    setText(find(".range", this.#root), isWhole ? `All ${count(dataBlocks, "block")}` : range);
  }

  #fileAt(path: string | undefined): PicturedFile | undefined {
    return path === undefined ? undefined : this.#picture?.files.find((file) => file.path === path);
  }

  #choose(file: PicturedFile | undefined, marked: readonly number[] = []): void {
    const picture = this.#picture;
    if (!picture) return;
    this.#chosenPath = file?.path;
    const chain = file ? chainOf(picture, file) : [];
    const lit = [...new Set([...chain, ...marked])];
    this.#map.show(picture, lit);
    this.#list.show(picture.files, file);
    const caption = file
      ? [element("b", "", printable(file.path)), element("span", "", ` ${describeChain(chain)}`)]
      : [element("span", "quiet", "Choose a file or a block to light up its chain.")];
    setChildren(find(".chain", this.#root), caption);
  }
}

/** How full a disk is. */
export function describeUse({ files, usedBlocks, geometry }: Picture): string {
  const { blockSize, dataBlocks } = geometry;
  const use = `${byteSize(usedBlocks * blockSize)} of ${byteSize(dataBlocks * blockSize)}`;
  return `${count(files.length - 1, "file")} · ${use} · ${byteSize(blockSize)} blocks`;
}

/** Such as "5 blocks: 2 → 6–9". */
function describeChain(chain: readonly number[]): string {
  if (chain.length === 0) return "has no blocks";
  const runs = runsOf(chain);
  const shown = runs
    .slice(0, MOST_RUNS)
    .map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`));
  if (runs.length > MOST_RUNS) shown.push(`${grouped(runs.length - MOST_RUNS)} more runs`);
  return `${count(chain.length, "block")}: ${shown.join(" → ")}`;
}
